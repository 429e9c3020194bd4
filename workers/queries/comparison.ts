import { InputError } from '../../src/engine/errors';
import type { Painter } from '../../src/engine/picture/painter';
import type { FieldPicture, Geometry } from '../../src/engine/picture/picture';
import type { Plane } from '../../src/engine/picture/solid-sheets';
import type { Result } from '../../src/engine/pipeline/run';
import { summarize, type Summary } from '../../src/engine/pipeline/summary';
import type { NodalField } from '../../src/engine/problems/problem';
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

/** A solid that is cut is drawn as its slice. */
function pictureOf(painter: Painter, field: NodalField): FieldPicture {
  const picture = painter.paint(field);
  return { ...picture, onSheet: painter.paintCut(field.values) ?? picture.onSheet };
}

function sideOf({ result, painter }: Run, name: string): Side {
  const field = result.solution.fields.find((candidate) => candidate.name === name);
  const geometry = painter.geometry();
  return {
    geometry: { ...geometry, sheet: painter.cut([])?.sheet ?? geometry.sheet },
    picture: field && pictureOf(painter, field),
    summary: summarize(result),
  };
}

/** Pins the run on screen as it is now, or compares one of its fields with the pinned run's. */
export default async function comparison(
  { display, job }: QueryContext,
  request: 'pin' | { field: string; plane?: Plane },
): Promise<Comparison | undefined> {
  const { result, painter } = display();
  if (request === 'pin') return void (pinned = { result, painter });
  if (!pinned) throw new InputError('The pinned result was lost when the worker stopped. Pin it again.');
  for (const own of [painter, pinned.painter]) await own.setPlane(request.plane, job);
  const sides = {
    pinned: sideOf(pinned, request.field),
    current: sideOf({ result, painter }, request.field),
  };
  const found = await differenceOf(result, pinned.result, request.field, job);
  if (!found) return sides;
  const { values, ...norms } = found;
  const picture = pictureOf(painter, { name: 'difference', label: 'Difference', values, signed: true });
  return { ...sides, difference: { ...norms, picture } };
}
