import { InputError } from '../../errors';
import type { PlanarDomain } from '../../geometry/domain';
import { cross, minus, plus, pointAt, times, type Vec3 } from '../../geometry/vector';
import { dot, maxAbs } from '../../linalg/vectors';
import { readOptions, type Values } from '../../options';
import { fewerNodes } from '../../remedies';
import { obstacleFinder, planar, sourceFor } from '../../stokeslets/placement';
import { flowAt, forceOf, isExit, kindOf, MOST_POINTS, solveSources } from '../../stokeslets/sources';
import type { Collocation, Sources } from '../../stokeslets/sources';
import { formatCount, formatNumber } from '../../text';
import { assignRules } from '../boundary/sides';
import { flowConditions, type FlowConditions } from '../flow/conditions';
import { speedField, velocityFields } from '../flow/fields';
import { balanceOf } from '../flow/flux';
import { loadQuantities, type Load } from '../flow/forces';
import { errorNorms, magnitudes } from '../measures';
import type { Setting, Solution } from '../problem';
import { OPTIONS as STOKES_OPTIONS } from '../stokes/definition';
import { solve as solveOnNodes } from '../stokes/solve';
import type { OPTIONS } from './definition';
import { SourceDetails } from './details';

type Given = Values<typeof OPTIONS>;
type Site = Collocation & { obstacle?: string };

/** Above these shares, of the top speed and of the flux, a slip is reported and a closed vessel is refused. */
const MOST_SLIP = 0.05;
const MOST_IMBALANCE = 0.01;
/** Conditions that RBF-FD lacks, and those of its own that have the same boundary data. */
const STAND_INS: Partial<Record<string, string>> = { symmetry: 'wall', 'zero-gradient': 'outflow' };

/** The boundary nodes, but for those on corners, which have no normal. */
async function sitesOf(
  setting: Setting,
  domain: PlanarDomain,
  { shared, values }: FlowConditions,
  given: Given,
): Promise<Site[]> {
  const { nodes, rules } = setting;
  const faces = new Uint8Array(nodes.count);
  for (const node of (await assignRules(setting)).sides.node) faces[node]++;
  const chosen = [...nodes.boundary].filter((i) => faces[i] === 1);
  if (chosen.length > MOST_POINTS) {
    const fitting = Number((0.8 * nodes.count * (MOST_POINTS / chosen.length) ** 2).toPrecision(2));
    throw new InputError(
      `There are ${formatCount(chosen.length)} boundary nodes, and sources need a dense matrix. The limit is ${formatCount(MOST_POINTS)}.`,
      fewerNodes(fitting),
    );
  }
  const obstacleAt = obstacleFinder(domain);
  return chosen.map((i) => {
    const site = {
      point: pointAt(nodes.positions, i),
      normal: pointAt(nodes.normals, i),
      spacing: nodes.spacing[i],
      kind: kindOf(rules[shared.ruleOf[i]].type),
    };
    const obstacle = obstacleAt(site.point);
    const source = sourceFor(
      domain,
      site,
      obstacle === undefined ? given.sourceOffset : given.obstacleOffset,
    );
    return { ...site, obstacle, source, value: [values[0][i], values[1][i]] };
  });
}

function checkBalance(sites: Site[], { outwardSpeed, surface }: FlowConditions): void {
  if (sites.some(({ kind }) => isExit(kind))) return;
  const { inflow, outflow } = balanceOf(outwardSpeed, surface.weights);
  const sliding = sites.reduce((sum, { value, spacing }) => sum + Math.hypot(...value) * spacing, 0);
  if (Math.abs(inflow - outflow) <= MOST_IMBALANCE * Math.max(inflow, outflow) + 1e-6 * sliding) return;
  throw new InputError(
    `${formatNumber(inflow)} flows in and ${formatNumber(outflow)} flows out, and the fluid cannot be squeezed. Make a part of the boundary an outlet.`,
    { path: 'boundary' },
  );
}

/** The fluid pushes an obstacle as hard as the sources within it push the fluid. */
function loadsOf(sites: Site[], sources: Sources, viscosity: number): Load[] {
  return [...new Set(sites.flatMap(({ obstacle }) => obstacle ?? []))].map((shape) => {
    const total = (term: (site: Site, index: number) => Vec3): Vec3 =>
      sites.reduce<Vec3>(
        (sum, site, k) => (site.obstacle === shape ? plus(sum, term(site, k)) : sum),
        [0, 0, 0],
      );
    const [perimeter] = total(({ spacing }) => [spacing, 0, 0]);
    const center = total(({ point, spacing }) => times(point, spacing / perimeter));
    const push = (k: number): Vec3 => times(forceOf(sources, k, viscosity), -1);
    return {
      shape,
      center,
      force: total((_, k) => push(k)),
      torque: total(({ source }, k) => cross(minus(source, center), push(k))),
    };
  });
}

/** The RMS miss of the conditions between the nodes: across every wall and inlet, and along walls at rest. */
function slipOf({ rules }: Setting, conditions: FlowConditions, [u, v]: Float64Array[]): number {
  const { surface, ruleOfPoint, outwardSpeed } = conditions;
  const { normals, weights } = surface;
  const squares = weights.map((_, k) => {
    const { type, value } = rules[ruleOfPoint[k]];
    if (type === 'wall' || (type === 'dirichlet' && !value)) return u[k] ** 2 + v[k] ** 2;
    return isExit(kindOf(type))
      ? 0
      : (u[k] * normals[3 * k] + v[k] * normals[3 * k + 1] - outwardSpeed[k]) ** 2;
  });
  return Math.sqrt(dot(squares, weights) / weights.reduce((sum, weight) => sum + weight));
}

/** The same flow by RBF-FD, and how far the two velocities lie apart. */
async function comparison(
  setting: Setting,
  viscosity: number,
  velocity: Float64Array[],
  loads: Load[],
): Promise<Pick<Solution, 'fields' | 'quantities'>> {
  const foreign = setting.rules.find(({ type }) => type in STAND_INS);
  if (foreign) {
    throw new InputError(
      `Stokes flow by RBF-FD has no ${foreign.type} condition, so there is nothing to compare with.`,
      {
        path: `${foreign.path}.type`,
        remedy: { label: 'Do not compare', set: { 'problem.compare': undefined } },
      },
    );
  }
  const other = await solveOnNodes(
    setting,
    readOptions(STOKES_OPTIONS, { viscosity }, setting.scope, 'problem'),
  );
  const theirs = other.fields.filter(({ name }) => name === 'u' || name === 'v');
  const values = magnitudes(theirs.map((field, axis) => field.values.map((u, i) => u - velocity[axis][i])));
  const { max, rms } = errorNorms(values);
  // RBF-FD also has loads on bumps of the outer wall, which are left out.
  const total = (axis: string): number =>
    loads.reduce((sum, { shape }) => sum + other.quantities[`${shape}.force${axis}`], 0);
  return {
    fields: [{ name: 'difference', label: 'Difference from RBF-FD', values }],
    quantities: {
      maxDifference: max,
      rmsDifference: rms,
      ...(loads.length > 0 && { rbfDrag: total('X'), rbfLift: total('Y') }),
    },
  };
}

/** −μΔu + ∇p = 0 and ∇·u = 0 hold by construction, so only the boundary conditions are collocated. */
export async function solve(setting: Setting, given: Given): Promise<Solution> {
  const { stages, nodes, rules } = setting;
  const { viscosity, blobSize } = given;
  const domain = planar(setting.domain, 'Stokes flow by sources');
  const known = rules.map((rule) => ({ ...rule, type: STAND_INS[rule.type] ?? rule.type }));
  const conditions = await flowConditions({ ...setting, rules: known }, viscosity);
  const sites = await sitesOf(setting, domain, conditions, given);
  if (!sites.some(({ kind }) => kind === 'velocity')) {
    throw new InputError(
      'No part of the boundary fixes the velocity, so any uniform stream could be added. Add a wall or an inlet.',
      {
        path: 'boundary',
      },
    );
  }
  checkBalance(sites, conditions);
  const { sources, atNodes, between } = await stages.cached(
    'solve',
    'sources',
    [nodes, sites, blobSize],
    async (job) => {
      const solved = await solveSources(sites, domain.bounds, blobSize, job);
      return {
        sources: solved,
        atNodes: await flowAt(solved, nodes.positions, job),
        between: await flowAt(solved, conditions.surface.positions, job),
      };
    },
  );

  const [u, v, q] = atNodes;
  const speed = magnitudes([u, v]);
  const maxSpeed = maxAbs(speed);
  const slip = maxSpeed && slipOf(setting, conditions, between) / maxSpeed;
  if (slip > MOST_SLIP) {
    stages.warnings.push({
      message: `Between the boundary nodes the flow misses its conditions by ${formatNumber(100 * slip, 2)}% of its top speed. Move the sources, resize their blobs or use more nodes.`,
      path: 'problem.blobSize',
    });
  }
  const floating = !sites.some(({ kind }) => kind === 'outlet');
  const level = floating ? nodes.interior.reduce((sum, i) => sum + q[i], 0) / nodes.interior.length : 0;
  const loads = loadsOf(sites, sources, viscosity);
  const compared = given.compare ? await comparison(setting, viscosity, [u, v], loads) : undefined;
  return {
    fields: [
      speedField(speed),
      ...velocityFields([u, v]),
      {
        name: 'p',
        label: 'Pressure',
        values: q.map((value) => viscosity * (value - level)),
        signed: floating,
      },
      ...(compared?.fields ?? []),
    ],
    quantities: {
      maxSpeed,
      ...loadQuantities(loads, 2),
      sources: sites.length,
      slip,
      condition: sources.condition,
      ...compared?.quantities,
    },
    operators: [],
    ruleOf: conditions.shared.ruleOf,
    details: new SourceDetails(sources, loads),
  };
}
