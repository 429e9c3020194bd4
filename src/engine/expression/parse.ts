import { InputError } from '../errors';
import { alternatives, plural, quote, suggestion } from '../text';
import { FUNCTION_NAMES, operation } from './operations';
import { syntaxError, tokenize, type Token } from './tokens';
import { call, number, variable, type Expr } from './tree';

export const CONSTANTS: ReadonlyMap<string, number> = new Map([
  ['pi', Math.PI],
  ['e', Math.E],
]);

const MAX_DEPTH = 100;
const COMPARISONS = ['<', '<=', '>', '>=', '==', '!='];
const ANY_ARITY = new Set(['min', 'max', 'hypot']);

/** Recursive descent, with one method per level of precedence from loosest to tightest. */
class Parser {
  private at = 0;
  private depth = -1;

  constructor(
    private readonly tokens: Token[],
    private readonly names: ReadonlySet<string>,
  ) {}

  whole(): Expr {
    if (this.next.kind === 'end') throw new InputError('The expression is empty.', { position: 0 });
    const expr = this.conditional();
    if (this.at < this.tokens.length - 1) throw this.unexpected();
    return expr;
  }

  private get next(): Token {
    return this.tokens[this.at];
  }

  private take(...symbols: string[]): string | undefined {
    const { kind, text } = this.next;
    if (kind !== 'symbol' || !symbols.includes(text)) return undefined;
    this.at++;
    return text;
  }

  private expect(symbol: string): void {
    if (this.take(symbol)) return;
    throw this.next.kind === 'end'
      ? syntaxError(`Missing "${symbol}"`, this.next.position)
      : this.unexpected();
  }

  private unexpected(): InputError {
    const { kind, text, position } = this.next;
    if (kind === 'end') return syntaxError('The expression ends too soon', position);
    if (text === ',') return syntaxError('Unexpected ","', position, ' Decimals are written with a point.');
    return syntaxError(
      `Unexpected ${quote(text)}`,
      position,
      kind === 'number' ? ' Is an operator missing?' : '',
    );
  }

  private nested(parse: () => Expr): Expr {
    if (++this.depth > MAX_DEPTH) {
      throw syntaxError(`The expression is nested more than ${MAX_DEPTH} deep`, this.next.position);
    }
    const expr = parse();
    this.depth--;
    return expr;
  }

  private chain(symbols: string[], operand: () => Expr): Expr {
    let left = operand();
    for (let op = this.take(...symbols); op; op = this.take(...symbols)) left = call(op, left, operand());
    return left;
  }

  private conditional(): Expr {
    return this.nested(() => {
      const test = this.chain(['or'], () => this.chain(['and'], () => this.negation()));
      if (!this.take('?')) return test;
      const then = this.conditional();
      this.expect(':');
      return call('if', test, then, this.conditional());
    });
  }

  private negation(): Expr {
    return this.take('not')
      ? call(
          'not',
          this.nested(() => this.negation()),
        )
      : this.comparison();
  }

  /** `a < b < c` means `a < b and b < c`. */
  private comparison(): Expr {
    const sum = (): Expr => this.chain(['+', '-'], () => this.product());
    let left = sum();
    let result: Expr | undefined;
    for (let op = this.take(...COMPARISONS); op; op = this.take(...COMPARISONS)) {
      const right = sum();
      result = result ? call('and', result, call(op, left, right)) : call(op, left, right);
      left = right;
    }
    return result ?? left;
  }

  /** Juxtaposition multiplies, and binds exactly like `*`. */
  private product(): Expr {
    let left = this.signed();
    for (;;) {
      const op =
        this.take('*', '/') ?? (this.next.kind === 'name' || this.next.text === '(' ? '*' : undefined);
      if (!op) return left;
      left = call(op, left, this.signed());
    }
  }

  private signed(): Expr {
    const sign = this.take('-', '+');
    if (!sign) return this.power();
    const operand = this.nested(() => this.signed());
    return sign === '-' ? call('neg', operand) : operand;
  }

  private power(): Expr {
    const base = this.atom();
    const raised = this.take('²', '³');
    if (raised) return call('^', base, number(raised === '²' ? 2 : 3));
    return this.take('^')
      ? call(
          '^',
          base,
          this.nested(() => this.signed()),
        )
      : base;
  }

  private atom(): Expr {
    const token = this.next;
    if (this.take('(')) {
      const inner = this.conditional();
      this.expect(')');
      return inner;
    }
    if (token.kind !== 'number' && token.kind !== 'name') throw this.unexpected();
    this.at++;
    if (token.kind === 'number') return number(Number(token.text));
    if (this.names.has(token.text) || CONSTANTS.has(token.text)) return variable(token.text);
    const op = FUNCTION_NAMES.get(token.text);
    if (op) return this.application(op, token);
    throw syntaxError(`Unknown name ${quote(token.text)}`, token.position, this.advice(token.text));
  }

  private application(op: string, { text, position }: Token): Expr {
    if (!this.take('(')) throw syntaxError(`"${text}" needs brackets`, position, ` Write ${text}(…).`);
    const args = [this.conditional()];
    while (this.take(',')) args.push(this.conditional());
    this.expect(')');
    if (ANY_ARITY.has(op) && args.length > 1) return args.reduce((a, b) => call(op, a, b));
    const { arity } = operation(op);
    if (args.length !== arity) {
      throw syntaxError(`"${text}" takes ${plural(arity, 'argument')}, not ${args.length},`, position);
    }
    return call(op, ...args);
  }

  private advice(name: string): string {
    const letters = [...name];
    if (letters.length <= 4 && letters.every((letter) => this.names.has(letter))) {
      return ` Did you mean "${letters.join('*')}"?`;
    }
    const known = [...this.names, ...CONSTANTS.keys()];
    return (
      suggestion(name, [...known, ...FUNCTION_NAMES.keys()]) || ` Here you can use ${alternatives(known)}.`
    );
  }
}

/** Reads an expression in the given names. The tree keeps the user's form, so that its TeX shows the reading. */
export function parse(text: string, names: Iterable<string>): Expr {
  return new Parser(tokenize(text), new Set(names)).whole();
}
