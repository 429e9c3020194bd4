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

export async function writeTable(path: string, table: Table): Promise<void> {
  const { write } = await writerFor(path).load();
  try {
    await writeFile(path, write(table));
  } catch (error) {
    throw fileError('write', path, error);
  }
}
