/** Delimited text as rows of cells, and those cells as numbers. */
import Papa from 'papaparse';
import { InputError } from '../../engine/errors';
import { quote } from '../../engine/text';
import { parseNumber } from '../decode';

export interface Row {
  /** From 1. */
  line: number;
  cells: string[];
  /** It starts with #, % or //. */
  comment: boolean;
  /** It follows a blank row. */
  afterGap: boolean;
}

/** A space stands for any run of white space. */
const SEPARATORS = [';', '\t', '|', ',', ' '];
const SAMPLE = 1 << 15;
/** A spreadsheet's #N/A or #DIV/0! is a faulty value, not a comment. */
const COMMENT = /^(?!#(N\/?[AV]\b|[A-Z/0]+[!?]))(#|%|\/\/)+\s*/;

/** Without the spaces and apostrophes that group digits, or that a spreadsheet puts before text. */
const compact = (cell: string): string => cell.replace(/^'|(?<=\d)[\s'’](?=\d{3}(\D|$))/g, '');

/** Whether it is a number in some convention. */
export const looksNumeric = (cell: string): boolean =>
  !Number.isNaN(parseNumber(cell)) ||
  (/\d$/.test(cell) && !Number.isNaN(parseNumber(compact(cell).replace(/[.,]/g, ''))));

export const numericCount = ({ cells, comment }: Row): number =>
  comment ? 0 : cells.filter(looksNumeric).length;

function splitRows(text: string, separator: string): Row[] {
  const rows: Row[] = [];
  let afterGap = false;
  text.split('\n').forEach((given, index) => {
    const trimmed = given.trim();
    const comment = COMMENT.test(trimmed);
    const content = separator === ' ' ? trimmed.replace(/\s+/g, ' ') : given;
    // Each line is split alone, so that a stray quotation mark cannot swallow the rows after it.
    const raw = content.includes('"')
      ? Papa.parse<string[]>(content.replace(/([,;|]) +"/g, '$1"'), { delimiter: separator }).data[0]
      : content.split(separator);
    const cells = raw.map((cell) => cell.trim());
    if (comment)
      cells.splice(0, 1, ...[cells[0].replace(COMMENT, '')].filter((cell) => cell || separator !== ' '));
    while (cells.at(-1) === '') cells.pop();
    if (cells.length > 0) rows.push({ line: index + 1, cells, comment, afterGap });
    afterGap = cells.length === 0 || (afterGap && comment);
  });
  return rows;
}

/** The rows that are not blank, split at the separator that gives the most rows of numbers and the least debris. */
export function rowsOf(text: string): Row[] {
  const middle = text.lastIndexOf('\n', text.length / 2) + 1;
  const sample = text.length < 2 * SAMPLE ? text : text.slice(middle, middle + SAMPLE);
  const scores = SEPARATORS.map((separator) =>
    splitRows(sample, separator).reduce((score, row) => {
      const debris = row.cells.filter(
        (cell) => cell === '' || (/\d/.test(cell) && !looksNumeric(cell)),
      ).length;
      return numericCount(row) < 2 ? score : score + 1 + 1 / (1 + debris);
    }, 0),
  );
  const best = Math.max(...scores);
  if (best === 0) throw new InputError('It has no rows of two or more numbers.');
  return splitRows(text, SEPARATORS[scores.indexOf(best)]);
}

const GROUPED = {
  ',': /^[+\-−]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/,
  '.': /^[+\-−]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/,
};

/** Reads the numbers of one table. Whether 1,234 and 1.234 are fractions or thousands follows from its other cells. */
export function numberReader(rows: readonly Row[], warnings: string[]): (cell: string) => number {
  const find = (test: (cell: string) => boolean): string | undefined => {
    for (const { cells } of rows) for (const cell of cells) if (test(cell) && looksNumeric(cell)) return cell;
    return undefined;
  };
  const withComma = find((cell) => cell.includes(','));
  if (withComma === undefined) return (cell) => parseNumber(compact(cell));
  const [comma, point] = ([',', '.'] as const).map((mark) =>
    find((cell) => cell.includes(mark) && !GROUPED[mark].test(compact(cell))),
  );
  if (!comma && !point) {
    const withPoint = find((cell) => cell.includes('.'));
    if (withPoint)
      throw new InputError(
        `It is unclear whether ${quote(withComma)} or ${quote(withPoint)} is in thousands. Save it without thousands separators.`,
      );
    warnings.push(
      `The comma in ${quote(withComma)} was read as a decimal comma, not as a thousands separator.`,
    );
  }
  const thousands = comma && point ? undefined : point ? ',' : '.';
  return (cell) => {
    const text = compact(cell);
    return parseNumber(
      (thousands && GROUPED[thousands].test(text) ? text.replaceAll(thousands, '') : text).replace(',', '.'),
    );
  };
}
