import { InputError } from '../../../engine/errors';
import { scopeOf, type Shape } from '../../../engine/experiment';
import { readNumber, type Quantity, type Scope } from '../../../engine/expression/field';
import { Transform, TRANSFORM_OPTIONS, transformOf } from '../../../engine/geometry/transform';
import { vec3, type Vec2 } from '../../../engine/geometry/vector';
import { readOptions } from '../../../engine/options';
import { valueAt } from '../../../scene/key-paths';
import type { Scene } from '../../../scene/scene';
import { layersOf } from '../../../scene/shape-edits';
import { withVertex } from '../../../scene/shape-motion';

/** A point that reshapes a primitive when it is dragged. */
export interface Handle {
  label: string;
  at: Vec2;
  /** The shape with this handle at another point. */
  moveTo(point: Vec2): Shape;
  /** The number of the vertex that it is, or that dragging it inserts. */
  vertex?: number;
  inserts?: boolean;
}

/** A shape with more vertices than this is edited in its form. */
const MOST_VERTICES = 300;

export const tidy = (value: number): number => Number(value.toPrecision(6));

function localHandles(shape: Shape, scope: Scope): Handle[] {
  const number = (value: unknown): number => readNumber(value as Quantity, scope, '');
  const pair = (key: string, fallback: Vec2 = [0, 0]): Vec2 => {
    const [x, y] = ((shape[key] ?? fallback) as Quantity[]).map(number);
    return [x, y];
  };
  if (shape.type === 'ball') {
    const [x, y] = pair('center');
    return [
      {
        label: 'Radius',
        at: [x + number(shape.radius ?? 1), y],
        moveTo: ([px, py]) => ({ ...shape, radius: tidy(Math.hypot(px - x, py - y)) || shape.radius }),
      },
    ];
  }
  if (shape.type === 'ellipse') {
    const [center, radii] = [pair('center'), pair('radii', [1, 0.5])];
    return [0, 1].map((axis) => ({
      label: `Radius in ${'xy'[axis]}`,
      at: axis === 0 ? [center[0] + radii[0], center[1]] : [center[0], center[1] + radii[1]],
      moveTo: (point) => ({
        ...shape,
        radii: ((shape.radii ?? radii) as Quantity[]).with(
          axis,
          tidy(Math.abs(point[axis] - center[axis])) || radii[axis],
        ),
      }),
    }));
  }
  if (shape.type === 'box') {
    const ends = [pair('min'), pair('max')];
    return [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ].map(([i, j], k) => {
      const fixed = [ends[1 - i][0], ends[1 - j][1]];
      return {
        label: `Corner ${k + 1}`,
        at: [ends[i][0], ends[j][1]],
        moveTo: (point) =>
          point.some((value, axis) => value === fixed[axis])
            ? shape
            : {
                ...shape,
                min: fixed.map((value, axis) => Math.min(value, point[axis])),
                max: fixed.map((value, axis) => Math.max(value, point[axis])),
              },
      };
    });
  }
  const given = shape.points as Quantity[][] | undefined;
  if (!given || (shape.type !== 'polygon' && shape.type !== 'spline') || given.length > MOST_VERTICES)
    return [];
  const points = given.map(([x, y]): Vec2 => [number(x), number(y)]);
  const middles = points.map(([x, y], k): Handle => {
    const [nx, ny] = points[(k + 1) % points.length];
    return {
      label: `New vertex after ${k + 1}`,
      at: [(x + nx) / 2, (y + ny) / 2],
      vertex: k + 1,
      inserts: true,
      moveTo: (point) => withVertex(shape, k + 1, point),
    };
  });
  return [
    ...middles,
    ...points.map((at, k): Handle => ({
      label: `Vertex ${k + 1}`,
      at,
      vertex: k,
      moveTo: (point) => ({ ...shape, points: given.with(k, [...point]) }),
    })),
  ];
}

/** The map from the coordinates of the shape at a path to the domain's. */
export function transformAt(scene: Scene, path: string): Transform {
  const parent = /^(.*)\.shapes\.\d+$/.exec(path)?.[1];
  const own = transformOf(
    readOptions(TRANSFORM_OPTIONS, valueAt(scene, path) as Shape, scopeOf(scene), path),
    path,
  );
  return (parent ? transformAt(scene, parent) : Transform.IDENTITY).after(own);
}

/** The handles of the shape at a path, in the domain's coordinates. A shape with an error has none. */
export function handlesOf(scene: Scene, path: string): Handle[] {
  try {
    const transform = transformAt(scene, path);
    const handles = localHandles(valueAt(scene, path) as Shape, scopeOf(scene));
    if (transform === Transform.IDENTITY) return handles;
    return handles.map((handle) => {
      const [x, y] = transform.point(vec3(handle.at));
      const moveTo = (point: Vec2): Shape => {
        const [u, v] = transform.inversePoint(vec3(point)).map((value) => Number(value.toPrecision(10)));
        return handle.moveTo([u, v]);
      };
      return { ...handle, at: [x, y], moveTo };
    });
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** The corners of every shape but one, to snap to. */
export function cornersOf(scene: Scene, except?: string): Vec2[] {
  return layersOf(scene.domain).flatMap(({ path }) =>
    path === except
      ? []
      : handlesOf(scene, path)
          .filter(({ inserts }) => !inserts)
          .map(({ at }) => at),
  );
}
