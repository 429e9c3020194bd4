import type { Remedy } from '../engine/errors';
import type { Shape } from '../engine/experiment';
import { withNames } from '../engine/geometry/shape-tree';
import { withRuleNames } from './boundary-edits';
import { valueAt, withValue } from './key-paths';
import { withSettings } from './overrides';
import type { Scene } from './scene';

function pathOf(shape: Shape, name: string, path = 'domain'): string | undefined {
  if (shape.name === name && !shape.shapes) return path;
  return shape.shapes?.map((child, index) => pathOf(child, name, `${path}.shapes.${index}`)).find(Boolean);
}

/** Rounds the corner between two named sides of a polygon or a rectangle. The arc takes their condition. */
function withRoundedCorner(scene: Scene, sides: readonly string[], radius: number): Scene {
  const name = sides[0].replace(/\.[^.]*$/, '');
  const path = pathOf(withNames(scene.domain), name);
  const shape = path ? (valueAt(scene, path) as Shape) : undefined;
  const [first, second] = sides.map((side) => Number(/\.edge(\d+)$/.exec(side)?.[1])).sort((a, b) => a - b);
  let rounded: { round: unknown; arc: string };
  if (shape?.type === 'box') rounded = { round: radius, arc: `${name}.corners` };
  else if (shape?.type === 'polygon' && second > first) {
    // Edge k starts at vertex k, and the last edge ends at vertex 1.
    const vertex = second === first + 1 ? second : first;
    const radii: unknown[] = Array.isArray(shape.round)
      ? shape.round
      : (shape.points as unknown[]).map(() => shape.round ?? 0);
    rounded = { round: radii.with(vertex - 1, radius), arc: `${name}.corner${vertex}` };
  } else return scene;
  const named = JSON.stringify(scene.boundary ?? []).includes(JSON.stringify(rounded.arc));
  const isSide = (on: string): boolean => sides.some((side) => side === on || side === `${name}.${on}`);
  return withRuleNames(withValue(scene, `${path}.round`, rounded.round), (on) =>
    isSide(on) && !named ? [on, rounded.arc] : on,
  );
}

/** The scene with a remedy applied. It is the same scene when the remedy can do nothing for it. */
export function withRemedy(scene: Scene, { set, round }: Remedy): Scene {
  const changed = withSettings(scene, set);
  return round
    ? round.corners.reduce((next, sides) => withRoundedCorner(next, sides, round.radius), changed)
    : changed;
}
