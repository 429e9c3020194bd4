import { InputError } from '../engine/errors';
import type { Domain } from '../engine/geometry/domain';
import type { NodeSet } from '../engine/nodes/node-set';
import type { Section } from '../engine/options';
import type { NodalField } from '../engine/problems/problem';
import { alternatives, quote } from '../engine/text';
import type { ColorMap } from '../viewer/color-scales';
import { extensionOf } from './reader';

/** Nodes and any values on them. */
export interface Table {
  nodes: NodeSet;
  fields: readonly Pick<NodalField, 'name' | 'values'>[];
  /** For a format that draws the nodes: their outline, and any field to colour them by. */
  drawing?: { domain: Domain; field?: NodalField; map?: ColorMap };
}

/** The file's text, in pieces, since a large one does not fit in a string. */
export type Write = (table: Table) => Iterable<string>;

const ROWS_PER_PIECE = 10_000;

/** One line per node. */
export function* nodeLines({ count }: { count: number }, line: (node: number) => string): Generator<string> {
  for (let from = 0; from < count; from += ROWS_PER_PIECE) {
    const length = Math.min(ROWS_PER_PIECE, count - from);
    yield `${Array.from({ length }, (_, k) => line(from + k)).join('\n')}\n`;
  }
}

export interface Writer {
  label: string;
  extension: string;
  load(): Promise<{ write: Write }>;
}

export const WRITERS: readonly Writer[] = [
  { label: 'CSV', extension: 'csv', load: () => import('./csv-writer') },
  { label: 'VTK', extension: 'vtk', load: () => import('./vtk-writer') },
  { label: 'SVG', extension: 'svg', load: () => import('./svg-writer') },
];

/** `others` are the extensions that the caller writes by other means, for the message. */
export function writerFor(name: string, others: readonly string[] = []): Writer {
  const writer = WRITERS.find(({ extension }) => extension === extensionOf(name));
  if (writer) return writer;
  const known = [...WRITERS.map(({ extension }) => extension), ...others];
  throw new InputError(
    `${quote(name)} is not a kind of file that can be written. Use ${alternatives(known.map((extension) => `.${extension}`))}.`,
  );
}

/** The nodes with their normals and spacing. */
export function nodeTable(nodes: NodeSet): Table {
  const normals = ['nx', 'ny', 'nz']
    .slice(0, nodes.dimension)
    .map((name, axis) => ({ name, values: nodes.spacing.map((_, i) => nodes.normals[3 * i + axis]) }));
  return { nodes, fields: [...normals, { name: 'spacing', values: nodes.spacing }] };
}

export const solutionTable = (nodes: NodeSet, fields: readonly NodalField[]): Table => ({
  nodes,
  fields: fields.filter((field) => !field.derived),
});

/** The field and the colours that a scene's `view` chooses. */
export const drawingOf = (
  domain: Domain,
  fields: readonly NodalField[],
  view: Section = {},
): Table['drawing'] => ({
  domain,
  field: fields.find(({ name }) => name === view.field) ?? fields.at(0),
  map: view.colorMap as ColorMap | undefined,
});
