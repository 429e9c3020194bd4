import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { domainOf } from '../../geometry/build-domain';
import { pointAt, squaredGap } from '../../geometry/vector';
import { plainJob } from '../../job';
import { stencilWeights } from '../../methods/stencil-weights';
import { nearestStencils } from '../../stencils/nearest';
import { NeighbourSearch } from '../../stencils/neighbour-search';
import { generateNodes } from '../generate';
import { INTERIOR } from '../node-set';
import { planNodes } from '../plan';
import { readNodeSettings } from '../settings';
import { Terrain } from '../terrain';

export const settingsOf = (section = {}) => readNodeSettings(section, new Map());

/** The nodes of a shape under a `nodes` section, with the domain, the spacing and the warnings. */
export async function nodesOf(shape, section = {}) {
  const [domain, job] = [domainOf(shape), plainJob()];
  return { ...(await generateNodes(domain, settingsOf(section), job)), domain, warnings: job.warnings };
}

/** A bed that keeps every seed inside the domain, as the papers do before the boundary has nodes. */
export function openBed(shape, expression) {
  const domain = domainOf(shape);
  const { spacing } = planNodes(domain, settingsOf({ spacing: expression }));
  const seeds = [];
  const sow = (x, y, z) => domain.contains(x, y, z) && seeds.push([x, y, z]) > 0;
  return { domain, spacing, seeds, terrain: new Terrain(domain, spacing), sow, tick: () => undefined };
}

export const pointsOf = (nodes, indices = nodes.spacing.keys()) =>
  Array.from(indices, (i) => pointAt(nodes.positions, i));

/** The mean far-to-near ratio of the interior nodes, and the least gap in spacings: of all, and from an interior node. */
export function evenness({ positions, spacing, part, dimension, interior }) {
  const k = dimension === 2 ? 7 : 13;
  const near = new NeighbourSearch(positions).nearest(positions, k);
  const gap = (i, rank) => Math.sqrt(squaredGap(positions, i, positions, near[k * i + rank]));
  let [ratio, leastGap, leastInteriorGap] = [0, Infinity, Infinity];
  spacing.forEach((s, i) => {
    leastGap = Math.min(leastGap, gap(i, 1) / s);
    if (part[i] !== INTERIOR) return;
    leastInteriorGap = Math.min(leastInteriorGap, gap(i, 1) / s);
    ratio += gap(i, k - 1) / gap(i, 1) / interior.length;
  });
  return { ratio, leastGap, leastInteriorGap };
}

export const phs = (dimension, power, degree) => ({ dimension, kernel: 'phs', values: { power }, degree });

export async function laplacianOn(cloud, basis, size) {
  const clouds = { sources: cloud, centres: cloud };
  const stencils = await nearestStencils(clouds, size, plainJob());
  const request = { ...clouds, stencils, basis, operators: ['laplacian'], size, leastDegree: basis.degree };
  return (await stencilWeights(request, plainJob())).matrices[0];
}

/** The extremes of the spectrum of an operator, with zero values outside the `interior` nodes. */
export function dirichletSpectrum({ rows, starts, indices, values }, interior) {
  const dense = Matrix.zeros(rows, rows);
  for (const i of interior)
    for (let k = starts[i]; k < starts[i + 1]; k++) dense.set(i, indices[k], values[k]);
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(
    dense.selection(interior, interior),
  );
  return {
    top: Math.max(...realEigenvalues),
    bottom: Math.min(...realEigenvalues),
    imaginary: Math.max(...imaginaryEigenvalues.map(Math.abs)),
  };
}
