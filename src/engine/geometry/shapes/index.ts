import type { ShapeType } from '../primitive';
import { ball } from './ball';
import { box } from './box';
import { ellipse } from './ellipse';
import { parametric, polar } from './formula-curves';
import { implicit } from './implicit';
import { mesh } from './mesh';
import { nodes } from './nodes';
import { path } from './path';
import { polygon } from './polygon';
import { cylinder, torus } from './round-solids';
import { spline } from './spline';
import { extrude, revolve } from './swept';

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
  cylinder,
  torus,
  extrude,
  revolve,
  mesh,
  nodes,
];
