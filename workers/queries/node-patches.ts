import { describePatches, type NodePatches } from '../../src/engine/methods/patches/report';
import type { QueryContext } from '../../src/engine/session/session';

/** The patches that hold the node with this number. */
export default function nodePatches({ display }: QueryContext, index: number): NodePatches | undefined {
  return describePatches(display().result, index);
}
