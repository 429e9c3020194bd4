import { strToU8, Zip, ZipDeflate } from 'fflate';
import { systemOf } from '../../src/engine/problems/assembled';
import type { QueryContext } from '../../src/engine/session/session';
import { systemFiles } from '../../src/formats/matrix-market';

/** The linear system on screen, as a zip archive of Matrix Market files. */
export default async function exportSystem({ display, job }: QueryContext, stem: string): Promise<Blob> {
  const { solution, nodes } = display().result;
  const parts: BlobPart[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    parts.push(bytes.slice());
  });
  for (const { name, pieces } of systemFiles(stem, await systemOf(solution, nodes.count), nodes.dimension)) {
    const file = new ZipDeflate(name, { level: 1 });
    zip.add(file);
    for (const piece of pieces) {
      file.push(strToU8(piece));
      await job.tick();
    }
    file.push(new Uint8Array(), true);
  }
  zip.end();
  return new Blob(parts, { type: 'application/zip' });
}
