import { InputError } from '../../engine/errors';
import type { FileOptions } from '../../engine/geometry/file-options';
import { diagonalOf, distance } from '../../engine/geometry/vector';
import { formatPoint, plural } from '../../engine/text';
import type { Imported } from '../reader';
import type { Chained } from './chaining';
import { pathShape, regionOf } from './nesting';
import { boundsOfChains, endsOf, hasArea, pointsOf, signedArea, type Chain } from './pieces';

const MOST_MARKS = 2000;

const areaOf = (chain: Chain): number => Math.abs(signedArea(pointsOf(chain)));

/** "Ignored 2 TEXT, 1 DIMENSION." for what a drawing holds besides its outline. */
export class Ignored {
  private readonly counts = new Map<string, number>();

  add(kind: string): void {
    this.counts.set(kind, (this.counts.get(kind) ?? 0) + 1);
  }

  warnings(): string[] {
    const listed = [...this.counts].slice(0, 12).map(([kind, count]) => `${kind.slice(0, 40)} (${count})`);
    return listed.length > 0 ? [`Ignored: ${listed.join(', ')}.`] : [];
  }
}

export function nothingDrawn(notes: readonly string[]): InputError {
  return new InputError(['It holds no outline.', ...notes].join(' '));
}

/** The last step of every reader of drawn lines. */
export function importOutline(
  { loops, open, warnings }: Chained,
  { cap }: FileOptions,
  notes: string[] = [],
): Imported {
  if (loops.length + open.length === 0) throw nothingDrawn(notes);
  if (open.length === 0) return { shape: regionOf(loops), warnings: [...notes, ...warnings] };
  const closable = open.filter(hasArea);
  if (cap && loops.length + closable.length > 0) {
    const closed = `Closed ${plural(closable.length, 'open line')} straight from end to end.`;
    return { shape: regionOf([...loops, ...closable]), warnings: [...notes, ...warnings, closed] };
  }
  // An outer boundary with a gap must not leave its holes standing as the domain.
  const largest = loops.reduce((most, loop) => Math.max(most, areaOf(loop)), 0);
  const leaking = closable.find(
    (chain) =>
      areaOf(chain) > largest && distance(...endsOf(chain)) < diagonalOf(boundsOfChains([chain])) / 2,
  );
  const [from, to] = endsOf(leaking ?? open[0]).map((end) => formatPoint(end, 2, 5));
  const where = `${open.length > 1 ? 'such as the one ' : ''}from ${from} to ${to}`;
  const gaps = open.slice(0, MOST_MARKS).flatMap(endsOf).flat();
  if (leaking || loops.length === 0) {
    const message = `The outline is not closed: it has ${plural(open.length, 'open line')}, ${where}.`;
    return {
      shape: pathShape([...loops, ...open], true),
      warnings: [...notes, ...warnings, message],
      gaps,
      open: true,
    };
  }
  const message = `Ignored ${plural(open.length, 'open line')}, ${where}.`;
  return { shape: regionOf(loops), warnings: [...notes, ...warnings, message], gaps };
}
