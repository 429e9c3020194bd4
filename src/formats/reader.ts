import type { Shape } from '../engine/experiment';

export const MAX_FILE_BYTES = 200e6;
export const MAX_TRIANGLES = 2_000_000;

/** A file's geometry, ready to be embedded in a scene, in the file's own units. */
export interface Imported {
  shape: Shape;
  /** What was repaired or ignored, in sentences. */
  warnings: string[];
}

/** Throws an InputError that names the cause, and the line where there is one. */
export type Read = (bytes: Uint8Array) => Imported | Promise<Imported>;

export interface Reader {
  label: string;
  /** In lower case, without the dot. */
  extensions: readonly string[];
  load(): Promise<{ read: Read }>;
}

export const extensionOf = (name: string): string => /\.([^./\\]+)$/.exec(name)?.[1].toLowerCase() ?? '';
