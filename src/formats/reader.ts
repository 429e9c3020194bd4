import type { Shape } from '../engine/experiment';
import type { FileOptions } from '../engine/geometry/file-options';

export const MAX_FILE_BYTES = 200e6;
export const MAX_TRIANGLES = 2_000_000;

/** A file's geometry, ready to be embedded in a scene, in the file's own units. */
export interface Imported {
  shape: Shape;
  /** What was repaired or ignored, in sentences. */
  warnings: string[];
  /** The loose ends of an outline or the rims of a mesh's gaps, as x, y, z triples. */
  gaps?: number[];
  /** It encloses nothing until its gaps are closed. */
  open?: boolean;
  /** The options that would change the reading, with the values that were used. */
  reading?: FileOptions;
}

/** Throws an InputError that names the cause, and the line where there is one. */
export type Read = (bytes: Uint8Array, options: FileOptions) => Imported | Promise<Imported>;

export interface Reader {
  label: string;
  /** In lower case, without the dot. */
  extensions: readonly string[];
  load(): Promise<{ read: Read }>;
}

export const extensionOf = (name: string): string => /\.([^./\\]+)$/.exec(name)?.[1].toLowerCase() ?? '';
