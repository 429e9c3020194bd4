import { z } from 'zod';
import type { Options, Values } from '../options';

/** How to read a file where it leaves room for doubt. These are keys of the `file` shape. */
export const FILE_OPTIONS = {
  as: {
    kind: 'choice',
    choices: { outline: 'Outline', nodes: 'Nodes' },
    label: 'Read the rows as',
    help: 'The corners of an outline, in order, or a ready-made node set.',
  },
  columns: {
    kind: 'data',
    schema: z.array(z.string('must be text'), 'must be a list of column names'),
    label: 'Columns',
    help: 'The names of a table’s columns in order, such as x, y, flag. They replace its header.',
  },
  region: {
    kind: 'choice',
    choices: { all: 'Everything', dark: 'Dark parts', light: 'Light parts' },
    label: 'The domain is',
    help: 'Which paint of a drawing, or which pixels of an image, to keep.',
  },
  cap: {
    kind: 'flag',
    label: 'Close gaps',
    help: 'Caps the holes of an open mesh, and closes open outlines with straight lines.',
  },
} as const satisfies Options;

export type FileOptions = Partial<Values<typeof FILE_OPTIONS>>;
