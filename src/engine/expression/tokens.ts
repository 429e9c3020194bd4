import { InputError } from '../errors';
import { formatCount, quote } from '../text';

export interface Token {
  kind: 'number' | 'name' | 'symbol' | 'end';
  text: string;
  position: number;
}

const MAX_LENGTH = 10_000;

const TOKEN =
  /\s*(?:(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+−]?\d+)?)|(?<name>π|(?:(?!π)[\p{L}_])(?:(?!π)[\p{L}\d_])*)|(?<symbol>\*\*|[<>=!]=|&&|\|\||\S))/uy;

/** Other spellings of the same symbol, as they arrive from papers and other languages. */
const SPELLINGS = new Map(
  Object.entries({
    '**': '^',
    '−': '-',
    '–': '-',
    '×': '*',
    '·': '*',
    '⋅': '*',
    '÷': '/',
    '≤': '<=',
    '≥': '>=',
    '≠': '!=',
    '=': '==',
    '&&': 'and',
    '&': 'and',
    '||': 'or',
    '!': 'not',
    '[': '(',
    ']': ')',
    '{': '(',
    '}': ')',
  }),
);
const WORDS = new Set(['and', 'or', 'not']);
const SYMBOLS = new Set([...'+-*/^(),<>?:²³', '<=', '>=', '==', '!=', ...WORDS]);

export function syntaxError(what: string, position: number, advice = ''): InputError {
  return new InputError(`${what} at position ${position + 1}.${advice}`, { position });
}

export function tokenize(text: string): Token[] {
  if (text.length > MAX_LENGTH) {
    throw new InputError(
      `The expression has ${formatCount(text.length)} characters. The limit is ${formatCount(MAX_LENGTH)}.`,
    );
  }
  const tokens: Token[] = [];
  const pattern = new RegExp(TOKEN);
  for (let match = pattern.exec(text); match?.groups; match = pattern.exec(text)) {
    const { number, name, symbol } = match.groups as Partial<Record<string, string>>;
    const written = number ?? name ?? symbol ?? '';
    const position = pattern.lastIndex - written.length;
    if (number) tokens.push({ kind: 'number', text: number.replace('−', '-'), position });
    else if (name && !WORDS.has(name))
      tokens.push({ kind: 'name', text: name === 'π' ? 'pi' : name, position });
    else {
      const spelt = SPELLINGS.get(written) ?? written;
      if (!SYMBOLS.has(spelt)) {
        throw syntaxError(`Unexpected ${quote(written)}`, position, written === '|' ? ' Write abs(…).' : '');
      }
      tokens.push({ kind: 'symbol', text: spelt, position });
    }
  }
  tokens.push({ kind: 'end', text: '', position: text.trimEnd().length });
  return tokens;
}
