import { InputError } from '../errors';
import type { Job } from '../job';
import type { Cut, FieldPicture } from '../picture/picture';
import { summarize, type Summary } from '../pipeline/summary';
import { coverOf, type Stroke } from '../time/brush';
import type { Playhead } from '../time/player';
import type { Display } from './session';

export type TransportCommand =
  | { type: 'advance'; until: number; milliseconds: number }
  | { type: 'seek'; time: number }
  | { type: 'back' }
  | { type: 'reset' }
  | { type: 'paint'; field: string; value: number; strokes: Stroke[] };

/** One moment of a run, ready to draw on the geometry that the page has. */
export interface Frame {
  runId: number;
  playhead: Playhead;
  fields: FieldPicture[];
  /** Each field on the cutting plane, with the plane's place so that a frame for another plane is not drawn. */
  cut?: Pick<Cut, 'axis' | 'at' | 'values'>;
  summary: Summary;
}

/** Carries out a command and returns the frame that it leads to. The page asks again only when it has drawn that. */
export async function transport(display: Display, command: TransportCommand, job: Job): Promise<Frame> {
  const { player, painter } = display;
  if (!player) throw new InputError('This problem does not depend on time.');
  if (command.type === 'advance') await player.advance(command.until, job, command.milliseconds);
  else if (command.type === 'seek') player.seek(command.time);
  else if (command.type === 'paint') {
    const covers = command.strokes.map((stroke) => coverOf(display.result.nodes, stroke));
    const cover = covers.reduce((most, next) => most.map((share, i) => Math.max(share, next[i])));
    player.paint(command.field, cover, command.value);
  } else player[command.type]();
  const { result } = display;
  const { fields } = result.solution;
  return {
    runId: display.id,
    playhead: player.playhead,
    fields: fields.map((field) => painter.paint(field)),
    cut: painter.cutValues(fields),
    summary: summarize(result),
  };
}
