import { readFile, stat, writeFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { InputError } from '../engine/errors';
import type { FileOptions } from '../engine/geometry/file-options';
import { checkFileSize, importFile } from '../formats/import-file';
import type { Imported } from '../formats/reader';
import { writerFor, type Table } from '../formats/writers';

const CAUSES = new Map(
  Object.entries({
    ENOENT: 'no such file or folder',
    EISDIR: 'it is a folder',
    EACCES: 'permission is denied',
    ENOSPC: 'the disk is full',
  }),
);

function fileError(verb: string, path: string, error: unknown): unknown {
  const { code } = error as NodeJS.ErrnoException;
  return code ? new InputError(`Cannot ${verb} "${path}": ${CAUSES.get(code) ?? code}.`) : error;
}

export async function readBytes(path: string): Promise<Uint8Array> {
  try {
    checkFileSize(basename(path), (await stat(path)).size);
    return await readFile(path);
  } catch (error) {
    throw fileError('read', path, error);
  }
}

export const readGeometry = async (path: string, options?: FileOptions): Promise<Imported> =>
  importFile(basename(path), await readBytes(path), options);

export async function writeText(path: string, pieces: Iterable<string>): Promise<void> {
  // A writer that refuses does so before its first piece, and so before an existing file is emptied.
  const rest = pieces[Symbol.iterator]();
  const first = rest.next();
  function* all(): Generator<string> {
    for (let next = first; !next.done; next = rest.next()) yield next.value;
  }
  try {
    await writeFile(path, all());
  } catch (error) {
    throw fileError('write', path, error);
  }
}

export const writeTable = async (path: string, table: Table): Promise<void> =>
  writeText(path, (await writerFor(path).load()).write(table));
