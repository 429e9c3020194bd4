import { InputError } from '../../engine/errors';
import { plural, quote } from '../../engine/text';
import { checkNodeCount } from '../node-import';
import { looksNumeric, numberReader, numericCount, rowsOf, type Row } from './cells';
import { AXES, flagOf, guessRoles, namedRoles, NORMALS, type Role, type Roles } from './columns';

const MAX_COLUMNS = 1000;
/** The header is looked for in this many rows. */
const PREAMBLE = 200;

/** The rows of numbers in a file, with a meaning for each column. */
export interface PointTable {
  rows: Row[];
  roles: Roles;
  /** Two or three numbers per row. */
  points: number[][];
  normals?: number[][];
  /** The cells of a column, if the table has it. */
  cells(role: Role): string[] | undefined;
  read(cell: string): number;
  warnings: string[];
}

const shown = ({ cells }: Row): string => quote(cells.join(' '));

/** A row with numbers that still is no point: it has words where a point starts, or is a shorter line of counts. */
function isRemark({ cells }: Row, point: Row): boolean {
  if (cells.length === point.cells.length) return false;
  if (!looksNumeric(cells[0])) return looksNumeric(point.cells[0]);
  return (
    cells.length < point.cells.length && cells.every((cell) => /^\d+$/.test(cell)) && Number(cells[0]) > 2
  );
}

/** Separates the rows of numbers from the titles, header and notes around them. */
function findBody(all: readonly Row[], warnings: string[]): { header?: Row; rows: Row[] } {
  const counts = all.map(numericCount);
  let last = counts.findLastIndex((count) => count >= 2);
  const model = all[counts.findIndex((count, k) => count >= 2 && 2 * k >= last)];
  while (counts[last] < 2 || (!looksNumeric(all[last].cells[0]) && isRemark(all[last], model))) last--;
  // A title or a line of counts may hold numbers too, but it comes before the header or is not as wide as the table.
  const named = all.slice(0, Math.min(last, PREAMBLE)).findIndex(({ cells }) => namedRoles(cells));
  const headed = named >= 0 && counts.slice(0, named).filter((count) => count >= 2).length < 3;
  let first = counts.findIndex((count, k) => (headed ? k > named && count > 0 : count >= 2));
  if (!headed && first < last && isRemark(all[first], all[first + 1]))
    warnings.push(`Line ${all[first].line} was taken for a title: ${shown(all[first++])}.`);
  // A last row that is cut short is still a row, and must be reported.
  const end = counts[last + 1] === 1 && looksNumeric(all[last + 1].cells[0]) ? last + 2 : last + 1;
  const above = all.slice(0, first);
  const header = above.findLast(({ cells }) => namedRoles(cells));
  const repeatsHeader = ({ cells }: Row): boolean =>
    cells.length === header?.cells.length && cells.every((cell, k) => cell === header.cells[k]);
  const notes = all.slice(end).filter(({ comment }) => !comment);
  if (notes.length > 0)
    warnings.push(`Ignored ${plural(notes.length, 'line')} after the table, from ${shown(notes[0])}.`);
  return { header, rows: all.slice(first, end).filter((row) => !row.comment && !repeatsHeader(row)) };
}

function checkWidths(rows: readonly Row[], width: number, expectation: string): void {
  const wide = rows.find(({ cells }) => cells.length > width);
  if (!wide) return;
  throw new InputError(
    `Line ${wide.line} has ${wide.cells.length} values but ${expectation}. If its numbers have decimal commas, separate them with semicolons.`,
  );
}

function rolesByValue(rows: readonly Row[], read: PointTable['read'], warnings: string[]): Roles {
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  if (width > MAX_COLUMNS || (rows.length <= 3 && width > 7))
    throw new InputError(
      `It has ${plural(rows.length, 'row')} of ${width} values. Put each point on a row of its own.`,
    );
  const columns = Array.from({ length: width }, (_, k) =>
    Float64Array.from(rows, ({ cells }) => read(cells[k] ?? '')),
  );
  const wordy = columns.map(
    (_, k) =>
      rows.some(({ cells }) => cells[k]) && rows.every(({ cells }) => !Number.isNaN(flagOf(cells[k] ?? ''))),
  );
  const roles = guessRoles(columns, wordy);
  // Only a flag or a normal may be left out of some rows.
  const least = rows.reduce((fewest, { cells }) => Math.min(fewest, cells.length), width);
  if (least >= 2 && roles.slice(least).some((role) => role === undefined || role === 'z'))
    checkWidths(rows, least, `another has ${least}`);
  if (width > 2)
    warnings.push(
      `The columns are not named, and were read as ${roles.map((role) => role ?? '(ignored)').join(', ')}.`,
    );
  return roles;
}

/** `names` replaces the file's own header. */
export function readTable(text: string, names?: readonly string[]): PointTable {
  const warnings: string[] = [];
  const { header, rows } = findBody(rowsOf(text), warnings);
  checkNodeCount(rows.length);
  const read = numberReader(rows, warnings);
  if (names && !namedRoles(names))
    throw new InputError('The names given for its columns must include x and y.');
  const roles = namedRoles(names ?? header?.cells ?? []) ?? rolesByValue(rows, read, warnings);
  if (header && !names) {
    // R writes no name for its column of row names.
    if (rows.every(({ cells }, k) => cells.length === roles.length + 1 && cells[0] === String(k + 1)))
      roles.unshift(undefined);
    checkWidths(rows, roles.length, `the header names ${roles.length}`);
    const twice = AXES.find((axis) => roles.indexOf(axis) !== roles.lastIndexOf(axis));
    if (twice) throw new InputError(`Two of its columns are named ${twice}. Rename one.`);
    const unused = header.cells.filter((name, k) => name && !roles[k + roles.length - header.cells.length]);
    if (unused.length > 0)
      warnings.push(
        `Ignored the ${unused.length > 1 ? 'columns' : 'column'} ${unused.slice(0, 8).map(quote).join(', ')}.`,
      );
  }

  const vectors = (wanted: readonly Role[], blank: number): number[][] => {
    const columns = wanted.map((role) => roles.indexOf(role));
    return rows.map((row) =>
      columns.map((column, axis) => {
        const cell = row.cells[column] ?? '';
        const value = /^(nan?|n\/a|null|)$/i.test(cell) ? blank : read(cell);
        if (!Number.isNaN(value)) return value;
        throw new InputError(
          `Line ${row.line} has ${cell ? quote(cell) : 'nothing'} where a number for ${wanted[axis]} should be.`,
        );
      }),
    );
  };
  const dimension = roles.includes('z') ? 3 : 2;
  return {
    rows,
    roles,
    points: vectors(AXES.slice(0, dimension), NaN),
    normals:
      roles.includes('nx') && roles.includes('ny') ? vectors(NORMALS.slice(0, dimension), 0) : undefined,
    cells: (role) =>
      roles.includes(role) ? rows.map(({ cells }) => cells[roles.indexOf(role)] ?? '') : undefined,
    read,
    warnings,
  };
}
