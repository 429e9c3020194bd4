import type { QueryContext } from '../../src/engine/session/session';
import { transport, type Frame, type TransportCommand } from '../../src/engine/session/transport';

/** Plays, scrubs, resets or paints the time-dependent run on screen. */
export default function command({ display, job }: QueryContext, input: TransportCommand): Promise<Frame> {
  return transport(display(), input, job);
}
