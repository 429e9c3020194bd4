import { addScaled, maxAbs, scale } from '../../linalg/vectors';
import { pruned, type Exactness } from './exactness';

export interface LeastSum {
  weights: Float64Array;
  /** The dual solution: at each node, the polynomial of greatest Dp(centre) among those with |p(xⱼ)| ≤ cⱼ. */
  extremal: Float64Array;
}

const TOLERANCE = 1e-11;

/**
 * The exact weights of least Σ cⱼ|wⱼ|, by the simplex method. Weights may have either sign, so every basis is
 * feasible and no first phase is needed.
 */
export function leastSum({ rows, side }: Pick<Exactness, 'rows' | 'side'>, costs: Float64Array): LeastSum {
  const n = costs.length;
  // Each row of the tableau ends with the weight of its basic node.
  const tableau = rows.map((row, i) => Float64Array.of(...row, side[i]));
  const basic = new Int32Array(rows.length).fill(-1);
  const enter = (i: number, j: number): void => {
    scale(tableau[i], 1 / tableau[i][j]);
    for (const row of tableau) if (row !== tableau[i]) addScaled(row, -row[j], tableau[i]);
    basic[i] = j;
  };

  // Complete pivoting with a mild preference for cheap nodes starts close to the optimum.
  const preference = costs.map((cost) => 1 / (cost + 1e-3));
  for (let step = 0; step < rows.length; step++) {
    let [most, bestRow, bestNode] = [-1, 0, 0];
    tableau.forEach((row, i) => {
      for (let j = 0; j < n && basic[i] < 0; j++) {
        const merit = Math.abs(row[j]) * preference[j];
        if (merit > most) [most, bestRow, bestNode] = [merit, i, j];
      }
    });
    enter(bestRow, bestNode);
  }

  const signs: number[] = tableau.map((row) => (row[n] < 0 ? -1 : 1));
  const extremal = new Float64Array(n);
  for (let step = 0; step < 200 * n; step++) {
    extremal.fill(0);
    tableau.forEach((row, i) => addScaled(extremal, signs[i] * costs[basic[i]], row));
    // Grids have many ties. Bland's rule, which takes the first candidate, cannot cycle on them.
    const bland = step > 5 * n;
    const noise = 1e-3 * TOLERANCE * maxAbs(extremal);
    let [entering, worst] = [-1, 0];
    for (let j = 0; j < n && !(bland && entering >= 0); j++) {
      const excess = (Math.abs(extremal[j]) - noise) / costs[j] - 1 - TOLERANCE;
      if (excess > worst) [entering, worst] = [j, excess];
    }
    if (entering < 0) break;

    const direction = Math.sign(extremal[entering]);
    const slopes = Float64Array.from(tableau, (row, i) => signs[i] * direction * row[entering]);
    const zero = 1e-14 * Math.max(...tableau.map((row) => Math.abs(row[n])));
    const leastSlope = 1e-9 * maxAbs(slopes);
    let [leaving, shortest] = [-1, Infinity];
    slopes.forEach((slope, i) => {
      if (slope <= leastSlope || costs[basic[i]] === 0) return;
      const left = signs[i] * tableau[i][n];
      const length = left > zero ? left / slope : 0;
      const tied = length === shortest && (bland ? basic[i] < basic[leaving] : slope > slopes[leaving]);
      if (length < shortest || tied) [leaving, shortest] = [i, length];
    });
    if (leaving < 0) break;
    enter(leaving, entering);
    signs[leaving] = direction;
  }
  const weights = new Float64Array(n);
  tableau.forEach((row, i) => (weights[basic[i]] = row[n]));
  return { weights: pruned(weights), extremal };
}
