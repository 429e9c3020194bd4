import type { FileOptions } from '../../src/engine/geometry/file-options';
import type { QueryContext } from '../../src/engine/session/session';
import { bytesOfFile, importFile } from '../../src/formats/import-file';
import { inspect, type Inspection } from '../../src/formats/inspect';
import type { Imported } from '../../src/formats/reader';
import { sketchOf, type Sketch } from '../../src/formats/sketch';

/** A geometry file's shape and report. Open geometry comes with a sketch of its gaps. */
export default async function importGeometry(
  _: QueryContext,
  { file, options }: { file: File; options: FileOptions },
): Promise<Imported & Inspection & { sketch?: Sketch }> {
  const imported = await importFile(file.name, await bytesOfFile(file), options);
  const { shape, open, gaps = [] } = imported;
  return { ...imported, ...inspect(imported), sketch: open ? sketchOf(shape, gaps) : undefined };
}
