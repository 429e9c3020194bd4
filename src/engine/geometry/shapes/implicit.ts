import { InputError } from '../../errors';
import { AXES } from '../../expression/calculus';
import { contour } from '../implicit/contour';
import { SignGrid } from '../implicit/grid';
import { isosurface } from '../implicit/isosurface';
import { levelOf, LevelSet } from '../implicit/level-set';
import { defineShape } from '../primitive';
import { Field } from '../../expression/field';
import { diagonalOf } from '../vector';
import { BOX_OPTIONS, boxBounds } from './box';

/** Cells along an edge of a cubic box. */
const RESOLUTION = { 2: 256, 3: 56 };

export const implicit = defineShape({
  id: 'implicit',
  label: 'Implicit shape',
  help: 'The part of a box where an expression is negative.',
  options: {
    expression: {
      kind: 'field',
      variables: AXES,
      required: true,
      symbol: 'f',
      label: 'Expression',
      help: 'Negative inside. An inequality such as x^2 + y^2 < 1 works too.',
    },
    ...BOX_OPTIONS,
    clip: {
      kind: 'flag',
      default: false,
      level: 'advanced',
      label: 'Cut off by its box',
      help: 'Says that the shape is meant to reach its box, so that there is no warning.',
    },
    detail: {
      kind: 'number',
      default: 1,
      min: 0.25,
      max: 4,
      level: 'advanced',
      label: 'Detail',
      help: 'Refines the grid on which the boundary is found. Raise it if thin parts are missing.',
    },
  },
  build({ expression, min, max, clip, detail }, { path, notify }) {
    const box = boxBounds(min, max, path);
    const dimension = min.length === 2 ? 2 : 3;
    const expr = levelOf(expression.expr);
    const field = new Field(expr);
    const level = (x: number, y: number, z: number): number => field.at(x, y, z);
    const cells = detail * RESOLUTION[dimension];
    let grid = new SignGrid(box, dimension, cells ** dimension, level);
    if (grid.share === 0) {
      throw new InputError(
        'The domain is empty: the expression is negative nowhere between "min" and "max", or only in a region too small to find.',
        { path: expression.path },
      );
    }
    if (grid.share === 1 && !clip) {
      throw new InputError(
        'The domain is unbounded: the expression is negative everywhere between "min" and "max". Enlarge the box, or change the sign.',
        { path: expression.path },
      );
    }
    // A shape that is small in its box gets a grid of its own.
    for (let zoom = 0; zoom < 2 && diagonalOf(grid.occupied()) < 0.6 * diagonalOf(grid.bounds); zoom++) {
      const closer = new SignGrid(grid.occupied(), dimension, cells ** dimension, level);
      if (closer.share === 0 || closer.sidesReached() !== grid.sidesReached()) break;
      grid = closer;
    }
    if (grid.sidesReached() !== 0 && !clip) {
      notify('The implicit shape is not bounded within its box, so the box cuts it off.', {
        remedy: { label: 'That is intended', set: { [`${path}.clip`]: true } },
      });
    }
    const cell = diagonalOf(grid.bounds) / cells;
    const set = new LevelSet(expr, dimension, 3 * cell);
    return dimension === 2 ? { dimension, loops: contour(grid, set) } : isosurface(grid, set, cell);
  },
});
