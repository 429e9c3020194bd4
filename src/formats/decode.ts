import { InputError } from '../engine/errors';
import { quote } from '../engine/text';

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = '';
  for (let at = 4; at + 4 <= bytes.length; at += 4)
    text += String.fromCodePoint(Math.min(view.getUint32(at, littleEndian), 0x10ffff));
  return text;
}

function decodeUnicode(bytes: Uint8Array): string | undefined {
  const [first, second, third, fourth] = bytes;
  if (first === 0xff && second === 0xfe && third === 0 && fourth === 0) return decodeUtf32(bytes, true);
  if (first === 0 && second === 0 && third === 0xfe && fourth === 0xff) return decodeUtf32(bytes, false);
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0))
    return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0))
    return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/**
 * The text of a file, by its byte-order mark or, failing that, by what its bytes allow. Every line ends in
 * \n. Stray byte-order marks, as in joined files, and the DOS end-of-file mark are dropped. What is not
 * Unicode is `guessed` to be Windows-1252; numbers and keywords are the same in every such code page.
 */
export function decodeFile(bytes: Uint8Array): { text: string; guessed: boolean } {
  const unicode = decodeUnicode(bytes);
  const text = (unicode ?? new TextDecoder('windows-1252').decode(bytes))
    .replaceAll('\ufeff', '')
    .replace(/\r{1,2}\n|\r/g, '\n');
  return { text: text.endsWith('\x1a') ? text.slice(0, -1) : text, guessed: unicode === undefined };
}

export const decodeText = (bytes: Uint8Array): string => decodeFile(bytes).text;

export interface Line {
  /** From 1. */
  number: number;
  words: string[];
}

/** The lines that hold something besides a `#` comment, split at white space. */
export function* linesOf(text: string, firstNumber = 1): Generator<Line, undefined> {
  for (let from = 0, number = firstNumber; from < text.length; number++) {
    const end = text.indexOf('\n', from) + 1 || text.length;
    const content = text.slice(from, end).split('#', 1)[0].trim();
    if (content) yield { number, words: content.split(/\s+/) };
    from = end;
  }
}

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** A finite decimal number, perhaps with a true minus sign or a Fortran exponent. Anything else is NaN. */
export function parseNumber(word: string): number {
  const plain = /[−d]/i.test(word) ? word.replaceAll('−', '-').replace(/d/i, 'e') : word;
  const value = DECIMAL.test(plain) ? Number(plain) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

/** The first `count` numbers of a line after `skip` words. `what` says what the line should be. */
export function numbersOn({ number, words }: Line, what: string, count: number, skip = 0): number[] {
  // Where white space separates the numbers, a comma within one can only be a decimal comma.
  const values = words.slice(skip, skip + count).map((word) => parseNumber(word.replace(/,(?=\d)/, '.')));
  if (values.length === count && !values.some(Number.isNaN)) return values;
  throw new InputError(`Line ${number} is not ${what}: ${quote(words.join(' '))}.`);
}
