import type { ShapeType } from '../primitive';
import { ball } from './ball';
import { box } from './box';
import { ellipse } from './ellipse';
import { parametric, polar } from './formula-curves';
import { implicit } from './implicit';
import { mesh } from './mesh';
import { path } from './path';
import { polygon } from './polygon';
import { spline } from './spline';

export const SHAPES: readonly ShapeType[] = [
  ball,
  box,
  ellipse,
  polygon,
  spline,
  path,
  parametric,
  polar,
  implicit,
  mesh,
];
