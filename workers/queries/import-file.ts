import type { QueryContext } from '../../src/engine/session/session';
import { checkFileSize, importFile } from '../../src/formats/import-file';
import { inspect, type Inspection } from '../../src/formats/inspect';
import type { Imported } from '../../src/formats/reader';

export default async function importGeometry(_: QueryContext, file: File): Promise<Imported & Inspection> {
  checkFileSize(file.name, file.size);
  const imported = await importFile(file.name, new Uint8Array(await file.arrayBuffer()));
  return { ...imported, ...inspect(imported) };
}
