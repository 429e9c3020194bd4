import { runExperiment } from './pipeline/run';
import { Stages } from './pipeline/stages';

export const solve = (experiment, control = {}) => runExperiment(experiment, new Stages(control));

/** The order of convergence between two runs, against h = N^(−1/D). */
export function orderBetween(coarse, fine, norm = 'rms') {
  const refinement = Math.log(fine.nodes.count / coarse.nodes.count) / fine.nodes.dimension;
  return Math.log(coarse.solution.error[norm] / fine.solution.error[norm]) / refinement;
}

export const disc = (radius = 1, center = [0, 0], more = {}) => ({ type: 'ball', center, radius, ...more });
export const ball = (radius = 1, center = [0, 0, 0], more = {}) => disc(radius, center, more);
export const box = (min, max, more = {}) => ({ type: 'box', min, max, ...more });
export const polygon = (...points) => ({ type: 'polygon', points });
export const minus = (...shapes) => ({ type: 'difference', shapes });
export const union = (...shapes) => ({ type: 'union', shapes });

export const SQUARE = box([0, 0], [1, 1]);
export const L_SHAPE = polygon([0, 0], [1, 0], [1, 0.5], [0.5, 0.5], [0.5, 1], [0, 1]);
export const NOTCH = polygon([0, 0], [1, 0], [1, 1], [0.57, 1], [0.5, 0.4], [0.43, 1], [0, 1]);
export const PLATE = minus(box([-1, -1], [1, 1]), disc(0.4, [0, 0], { name: 'hole' }));
