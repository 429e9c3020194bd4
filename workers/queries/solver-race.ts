import { race, type Lap } from '../../src/engine/linalg/views/race';
import { subjectOf } from '../../src/engine/linalg/views/subject';
import type { Section } from '../../src/engine/options';
import type { QueryContext } from '../../src/engine/session/session';

/** Streams each solver's run as it ends. */
export default async function solverRace(
  { display, job, emit }: QueryContext<Lap>,
  { section, alone }: { section?: Section; alone: boolean },
): Promise<void> {
  for await (const lap of race(subjectOf(display(), section), alone, job)) await emit(lap);
}
