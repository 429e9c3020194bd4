import { race, type Standing, type Variant } from '../../src/engine/problems/dendrite/race';
import type { QueryContext } from '../../src/engine/session/session';

/** Streams the standings of some variants of the scene on screen. */
export default async function dendriteRace(
  { display, pool, signal, emit }: QueryContext<Standing[]>,
  { variants }: { variants: Variant[] },
): Promise<void> {
  for await (const standings of race(display().experiment, variants, { pool, signal })) await emit(standings);
}
