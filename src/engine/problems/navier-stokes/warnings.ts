import type { Notice } from '../../errors';
import { diagonalOf, distance, pointAt } from '../../geometry/vector';
import { AUTOMATIC_HYPERVISCOSITY, AUTOMATIC_STEP, moreNodes, nodeCountRemedy } from '../../remedies';
import { formatNumber, formatPoint } from '../../text';
import { obstaclesOf } from '../flow/forces';
import { warnOfJumps, warnOfNetInflow, warnOfRest } from '../flow/warnings';
import type { Model } from './model';

/** The spacing at a wall may be this share of the thickness √(νL/U) of its boundary layer. */
const PER_LAYER = 0.6;
/** The remedy asks for no more nodes than this. */
const MOST_NODES = 200_000;

/** The walls that carry a boundary layer, with the length along which it grows: each obstacle, and the vessel. */
function wallsOf({ setting, conditions, scales }: Model): { nodes: number[]; length: number }[] {
  const { surface, shared, outwardSpeed } = conditions;
  const obstacles = obstaclesOf(setting, surface).map(({ points, center }) => ({
    nodes: [...new Set(points.map((k) => surface.node[k]))],
    length:
      2 * points.reduce((most, k) => Math.max(most, distance(pointAt(surface.positions, k), center)), 0),
  }));
  const taken = new Set(obstacles.flatMap(({ nodes }) => nodes));
  surface.node.forEach((i, k) => Math.abs(outwardSpeed[k]) > 1e-6 * scales.speed && taken.add(i));
  // In a channel the layer grows along the whole wall, and in a cavity along one side.
  const length = shared.flux.length > 0 ? diagonalOf(setting.domain.bounds) : scales.width;
  return [...obstacles, { nodes: [...shared.fixed].filter((i) => !taken.has(i)), length }];
}

/** Says so, before the run, if the nodes cannot resolve the boundary layers of this flow. */
function tooFast(model: Model): Notice | undefined {
  const { setting, fluid, scales, values } = model;
  const { spacing, positions, count, dimension } = setting.nodes;
  // The thermal layer is thinner than the viscous one by the cube root of the Prandtl number.
  const thinning = values.heat ? Math.max(1, Math.cbrt(values.prandtl)) : 1;
  const [worst] = wallsOf(model)
    .filter(({ nodes }) => nodes.length > 0)
    .map(({ nodes, length }) => {
      const node = nodes.sort((i, j) => spacing[i] - spacing[j])[nodes.length >> 1];
      const needed = (PER_LAYER * Math.sqrt((fluid.viscosity * length) / scales.speed)) / thinning;
      return { node, needed, excess: spacing[node] / needed };
    })
    .sort((a, b) => b.excess - a.excess) as ({ node: number; needed: number; excess: number } | undefined)[];
  if (!worst || !(worst.excess > 1)) return undefined;
  const point = pointAt(positions, worst.node);
  const enough = Number((1.2 * count * worst.excess ** dimension).toPrecision(2));
  return {
    message: `The flow is too fast for its nodes, and may be inaccurate. The boundary layer at ${formatPoint(point, dimension, 2)} needs a spacing of ${formatNumber(worst.needed, 2)}, and has ${formatNumber(spacing[worst.node], 2)}. Refine the walls or slow the flow.`,
    path: 'nodes.spacing',
    marks: [...point],
    remedy: enough <= MOST_NODES ? nodeCountRemedy(enough) : undefined,
  };
}

/** Why a run has blown up. */
function instabilityOf({ values, setting }: Model, coarse: Notice | undefined): Notice {
  const { hyperviscosity: amount, timeStep } = values;
  if (amount < 0.5 || amount > 2) {
    return {
      message:
        amount < 1
          ? 'Scattered nodes give the pressure and the velocity modes that grow, and there is too little hyperviscosity to damp them.'
          : 'The hyperviscosity is explicit, and this much of it overshoots in every step.',
      ...AUTOMATIC_HYPERVISCOSITY,
    };
  }
  if (coarse) return coarse;
  if (timeStep !== undefined)
    return { message: 'The time step may be too long for this flow.', ...AUTOMATIC_STEP };
  return {
    message: 'A gap, a sharp corner or an outlet that the fluid enters needs more nodes or a lower degree.',
    ...moreNodes(2 * setting.nodes.count),
  };
}

/** A mass defect above this share of the flow across the domain makes a result doubtful. */
const MOST_DEFECT = 0.05;

/** The step makes up for lost mass, so that the outflow hides it. An impulsive start is given time to pass. */
export function doubtOfMass(
  { setting, scales }: Model,
  time: number,
  massDefect: number,
): Notice | undefined {
  const { count, dimension } = setting.nodes;
  const flow = scales.speed * scales.width ** (dimension - 1);
  if (time < scales.crossing || flow === 0 || massDefect <= MOST_DEFECT * flow) return undefined;
  return {
    message: `Mass is poorly conserved: more than ${100 * MOST_DEFECT}% of the flow has to be made up for. A gap or a sharp corner needs more nodes.`,
    ...moreNodes(3 * count),
  };
}

/** Gives the warnings that need no run, and returns the likely cause should the run blow up. */
export function forewarn(model: Model): Notice {
  const { setting, conditions, ledger, scales } = model;
  warnOfNetInflow(setting, ledger, conditions);
  warnOfJumps(setting, conditions);
  if (scales.speed === 0 && model.scalars.length === 0) warnOfRest(setting, conditions);
  const coarse = tooFast(model);
  if (coarse) setting.stages.warnings.push(coarse);
  return instabilityOf(model, coarse);
}
