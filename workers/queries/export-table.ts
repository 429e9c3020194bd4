import type { QueryContext } from '../../src/engine/session/session';
import { nodeTable, solutionTable, writerFor } from '../../src/formats/writers';

/** The nodes or the solution on screen, as a file whose format follows from its name. */
export default async function exportTable(
  { display }: QueryContext,
  { name, content }: { name: string; content: 'nodes' | 'solution' },
): Promise<Blob> {
  const { nodes, solution } = display().result;
  const { write } = await writerFor(name).load();
  return new Blob([...write(content === 'nodes' ? nodeTable(nodes) : solutionTable(nodes, solution.fields))]);
}
