import { InputError } from '../../src/engine/errors';
import type { Painter } from '../../src/engine/picture/painter';
import type { FieldPicture, Geometry } from '../../src/engine/picture/picture';
import type { Result } from '../../src/engine/pipeline/run';
import { summarize, type Summary } from '../../src/engine/pipeline/summary';
import type { QueryContext } from '../../src/engine/session/session';
import { differenceOf, type Difference } from '../../src/engine/studies/difference';

interface Run {
  result: Result;
  painter: Painter;
}

export interface Side {
  geometry: Geometry;
  /** Absent if the run has no such field. */
  picture?: FieldPicture;
  summary: Summary;
}

export interface Comparison {
  pinned: Side;
  current: Side;
  difference?: Omit<Difference, 'values'> & { picture: FieldPicture };
}

let pinned: Run | undefined;

function sideOf({ result, painter }: Run, name: string): Side {
  const field = result.solution.fields.find((candidate) => candidate.name === name);
  return { geometry: painter.geometry(), picture: field && painter.paint(field), summary: summarize(result) };
}

/** Pins the run on screen as it is now, or compares one of its fields with the pinned run's. */
export default async function comparison(
  { display, job }: QueryContext,
  request: 'pin' | { field: string },
): Promise<Comparison | undefined> {
  const { result, painter } = display();
  if (request === 'pin') return void (pinned = { result, painter });
  if (!pinned) throw new InputError('The pinned result was lost when the worker stopped. Pin it again.');
  const sides = {
    pinned: sideOf(pinned, request.field),
    current: sideOf({ result, painter }, request.field),
  };
  const found = await differenceOf(result, pinned.result, request.field, job);
  if (!found) return sides;
  const { values, ...norms } = found;
  const picture = painter.paint({ name: 'difference', label: 'Difference', values, signed: true });
  return { ...sides, difference: { ...norms, picture } };
}
