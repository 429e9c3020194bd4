import type { Section } from '../../src/engine/options';
import type { QueryContext } from '../../src/engine/session/session';
import { drawingOf, nodeTable, solutionTable, writerFor } from '../../src/formats/writers';

/** The nodes or the solution on screen, as a file whose format follows from its name. */
export default async function exportTable(
  { display }: QueryContext,
  { name, content, view }: { name: string; content: 'nodes' | 'solution'; view: Section },
): Promise<Blob> {
  const { domain, nodes, solution } = display().result;
  const { write } = await writerFor(name).load();
  const table =
    content === 'nodes'
      ? { ...nodeTable(nodes), drawing: { domain } }
      : { ...solutionTable(nodes, solution.fields), drawing: drawingOf(domain, solution.fields, view) };
  return new Blob([...write(table)]);
}
