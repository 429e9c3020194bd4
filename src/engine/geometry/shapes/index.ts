import type { ShapeType } from '../primitive';
import { ball } from './ball';
import { box } from './box';
import { mesh } from './mesh';
import { path } from './path';
import { polygon } from './polygon';

export const SHAPES: readonly ShapeType[] = [ball, box, polygon, path, mesh];
