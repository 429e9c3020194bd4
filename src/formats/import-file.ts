import { InputError } from '../engine/errors';
import type { Shape } from '../engine/experiment';
import { FILE_OPTIONS, type FileOptions } from '../engine/geometry/file-options';
import { alternatives, formatNumber, quote } from '../engine/text';
import { extensionOf, MAX_FILE_BYTES, type Imported } from './reader';
import { READERS } from './readers';

export function checkFileSize(name: string, bytes: number): void {
  if (bytes <= MAX_FILE_BYTES) return;
  throw new InputError(
    `${quote(name)} is ${formatNumber(bytes / 1e6)} MB. The limit is ${MAX_FILE_BYTES / 1e6} MB.`,
  );
}

/** A file that the user has given to the page. */
export async function bytesOfFile(file: File): Promise<Uint8Array> {
  checkFileSize(file.name, file.size);
  const buffer = await file.arrayBuffer().catch(() => {
    throw new InputError(
      `${quote(file.name)} cannot be read. It may be a folder, or have changed since it was chosen.`,
    );
  });
  return new Uint8Array(buffer);
}

/** Reads a geometry file of any known kind. */
export async function importFile(
  name: string,
  bytes: Uint8Array,
  options: FileOptions = {},
): Promise<Imported> {
  checkFileSize(name, bytes.length);
  const reader = READERS.find(({ extensions }) => extensions.includes(extensionOf(name)));
  if (!reader) {
    throw new InputError(
      `${quote(name)} is not a kind of file that can be read. Use ${alternatives(
        READERS.flatMap(({ extensions }) => extensions.map((e) => `.${e}`)),
        30,
      )}.`,
    );
  }
  try {
    if (bytes.length === 0) throw new InputError('It is empty.');
    return await (await reader.load()).read(bytes, options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      `${quote(name)} cannot be read: ${error.message.replace(/^[A-Z](?![A-Z])/, (letter) => letter.toLowerCase())}`,
      error.details,
    );
  }
}

/** The paths of the files that a domain names. */
export const filesIn = (shape: Shape): string[] =>
  shape.type === 'file'
    ? [String(shape.path)]
    : (shape.shapes ?? (shape.profile ? [shape.profile as Shape] : [])).flatMap(filesIn);

/** Replaces every `file` shape by its file's geometry. The shape's name and transform stay. */
export async function embedFiles(
  shape: Shape,
  load: (path: string, options: FileOptions) => Promise<Imported>,
): Promise<Shape> {
  if (shape.shapes)
    return { ...shape, shapes: await Promise.all(shape.shapes.map((child) => embedFiles(child, load))) };
  if (shape.profile) return { ...shape, profile: await embedFiles(shape.profile as Shape, load) };
  if (shape.type !== 'file') return shape;
  const path = String(shape.path);
  const imported = await load(path, shape as FileOptions);
  if (imported.open) {
    const message = `${quote(path)} has no inside. ${imported.warnings.at(-1)} Give its shape "cap": true to close it.`;
    throw new InputError(message, { path: 'domain', marks: imported.gaps });
  }
  const kept = Object.entries(shape).filter(([key]) => key !== 'path' && !Object.hasOwn(FILE_OPTIONS, key));
  return { ...Object.fromEntries(kept), ...imported.shape };
}
