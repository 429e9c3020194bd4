import { gather, indicesWhere } from '../../arrays';
import { InputError } from '../../errors';
import type { PlanarDomain } from '../../geometry/domain';
import { PointIndex } from '../../geometry/point-index';
import { plus, pointAt, times, unit, type Vec3 } from '../../geometry/vector';
import type { Job } from '../../job';
import { multiply } from '../../linalg/sparse';
import { maxAbs } from '../../linalg/vectors';
import { boundaryNodes } from '../../nodes/boundary-nodes';
import { seededRandom } from '../../random';
import { OBSTACLE_OFFSET } from '../../stokeslets/options';
import { obstacleFinder, sourceFor } from '../../stokeslets/placement';
import {
  flowAt,
  isExit,
  kindOf,
  MOST_POINTS,
  solveSources,
  type Collocation,
  type Sources,
} from '../../stokeslets/sources';
import { formatCount } from '../../text';
import type { Rule } from '../boundary/rules';
import { matchRules, type Sides } from '../boundary/sides';
import type { Setting } from '../problem';
import type { Level } from './levels';
import type { Model } from './model';

/** The flow round the crystals at one moment. */
export interface MeltFlow {
  sources: Sources;
  /** u and v at the nodes, in interface widths per unit of time. */
  velocity: Float64Array[];
  fastest: number;
  /** The RMS flow through the walls that should not be there, over the speed of the inlet. */
  slip: number;
}

/** Nodes this near the interface are moved onto it, and kept if they are this far apart. Both are in spacings. */
const [NEAR, APART] = [0.75, 0.7];
/** More points than this on the interface are thinned, since the dense solve is repeated so often. */
const MOST_ON_INTERFACE = 900;

/** The rule at each of some boundary points, and the speed at which melt enters there. */
function inflowAt(
  sides: Sides,
  rules: readonly Rule[],
  t: number,
): { ruleOf: Int32Array; speeds: Float64Array } {
  const ruleOf = matchRules(sides, rules);
  const speeds = new Float64Array(ruleOf.length);
  rules.forEach(({ type, value }, index) => {
    if (type !== 'inlet') return;
    const rows = indicesWhere(ruleOf.length, (k) => ruleOf[k] === index);
    const given = value?.[0].over(sides, { rows, values: { t } });
    rows.forEach((row, k) => (speeds[row] = given ? given[k] : 1));
  });
  return { ruleOf, speeds };
}

/** There must be a way out, and a wall point on it and on the inlet. */
function checkOpenings(rules: readonly Rule[], walls: Sides, nodes: Sides): void {
  const has = (sides: Sides, exit: boolean): boolean =>
    matchRules(sides, rules).some((k) => (exit ? isExit(kindOf(rules[k].type)) : rules[k].type === 'inlet'));
  if (!has(nodes, true)) {
    throw new InputError('Melt flows in, but it has no way out. Make a part of the boundary an outlet.', {
      path: 'boundary',
    });
  }
  if (has(walls, true) && has(walls, false)) return;
  throw new InputError('The inlet or the outlet is too short to hold a wall point of the flow.', {
    path: 'problem.wallSpacing',
    remedy: { label: 'Put wall points closer', set: { 'problem.wallSpacing': 1 } },
  });
}

/** Whether any rule lets melt in. */
export const isFlowing = ({ rules }: Setting, ruleOfSide: Int32Array): boolean =>
  rules.some(({ type, value }, k) => type === 'inlet' && value?.[0].constant !== 0 && ruleOfSide.includes(k));

/** Stokes flow between the walls and the interface, by one regularised source for each point of either. */
export class Melt {
  /** The mean direction in which melt enters. */
  readonly stream: Vec3;

  private constructor(
    private readonly setting: Setting,
    private readonly model: Model,
    private readonly finest: Level,
    /** The boundary nodes, where the slip is measured. */
    private readonly tested: Sides,
    private readonly walls: Sides,
    private readonly placed: Omit<Collocation, 'value'>[],
  ) {
    const { speeds } = inflowAt(walls, setting.rules, model.endTime / 2);
    this.stream = unit(placed.reduce<Vec3>((sum, { normal }, k) => plus(sum, normal, -speeds[k]), [0, 0, 0]));
  }

  /** Obstacles are small beside the outer walls, so they get a point every spacing. */
  static async create(
    setting: Setting,
    domain: PlanarDomain,
    model: Model,
    finest: Level,
    tested: Sides,
    job: Job,
  ): Promise<Melt> {
    const obstacleAt = obstacleFinder(domain);
    const placed: { point: Vec3; normal: Vec3; spacing: number; offset: number; part: number }[] = [];
    for (const outer of [true, false]) {
      const spacing = model.spacing * (outer ? model.wallSpacing : 1);
      const made = await boundaryNodes(
        domain,
        { at: () => spacing, constant: spacing },
        seededRandom(1),
        job,
      );
      const { positions, normals, part } = made.finish();
      part.forEach((onPart, k) => {
        const [point, normal] = [pointAt(positions, k), pointAt(normals, k)];
        if ((obstacleAt(point) === undefined) !== outer) return;
        const offset = outer ? model.sourceOffset : OBSTACLE_OFFSET;
        placed.push({ point, normal, spacing, offset, part: onPart });
      });
    }
    if (placed.length > MOST_POINTS - MOST_ON_INTERFACE) {
      throw new InputError(
        `The melt flow would have ${formatCount(placed.length)} points on walls and obstacles. The limit is ${formatCount(MOST_POINTS - MOST_ON_INTERFACE)}. Use fewer nodes, or a wider spacing of wall points.`,
        { path: 'problem.wallSpacing' },
      );
    }
    const [positions, normals] = (['point', 'normal'] as const).map((key) =>
      Float64Array.from(placed.flatMap((site) => site[key])),
    );
    const part = Int32Array.from(placed, (site) => site.part);
    const walls = { dimension: 2, positions, normals, probes: positions, part, node: part.map((_, k) => k) };
    checkOpenings(setting.rules, walls, tested);
    const ruleOf = matchRules(walls, setting.rules);
    const sites = placed.map(({ point, normal, spacing, offset }, k) => {
      const site = { point, normal, spacing, kind: kindOf(setting.rules[ruleOf[k]].type) };
      return { ...site, source: sourceFor(domain, site, offset) };
    });
    return new Melt(setting, model, finest, tested, walls, sites);
  }

  /** Nodes near the interface, moved onto it by a step of Newton's method (Dobravec et al. 2023, eq. 20). */
  private interfaceOf(psi: Float64Array): Collocation[] {
    const { domain, nodes } = this.setting;
    const { layout, operators, walls } = this.finest;
    const extended = new Float64Array(layout.points.count);
    extended.set(psi);
    const wall = multiply(walls.even, extended);
    for (let i = psi.length; i < layout.valued; i++) extended[i] = wall[i];
    const [dx, dy] = operators.slice(0, 2).map((operator) => multiply(operator, extended));
    const gap = (i: number): number => psi[i] / Math.hypot(dx[i], dy[i]);
    const { width } = this.model;
    const near = indicesWhere(
      psi.length,
      (i) => Math.abs(psi[i]) * width < 2 * nodes.spacing[i] && Math.abs(gap(i)) < NEAR * nodes.spacing[i],
    );
    for (let stretch = 1; ; stretch *= 1.2) {
      const kept = new PointIndex(domain.bounds);
      const sites = [...near].flatMap((i): Collocation[] => {
        const [normal, spacing] = [unit([dx[i], dy[i], 0]), stretch * nodes.spacing[i]];
        const point = plus(pointAt(nodes.positions, i), normal, -gap(i));
        if (kept.anyWithin(...point, APART * spacing) >= 0 || !domain.contains(...point)) return [];
        kept.add(...point);
        return [{ point, normal, spacing, source: point, kind: 'velocity', value: [0, 0] }];
      });
      if (sites.length <= MOST_ON_INTERFACE) return sites;
    }
  }

  private async slipOf(sources: Sources, t: number, job: Job): Promise<number> {
    const { tested, setting } = this;
    const { ruleOf, speeds } = inflowAt(tested, setting.rules, t);
    const [u, v] = await flowAt(sources, tested.positions, job);
    const misses = speeds.map((speed, k) =>
      isExit(kindOf(setting.rules[ruleOf[k]].type))
        ? 0
        : u[k] * tested.normals[3 * k] + v[k] * tested.normals[3 * k + 1] + speed,
    );
    const fastest = maxAbs(speeds);
    return fastest && Math.sqrt(misses.reduce((sum, miss) => sum + miss * miss, 0) / misses.length) / fastest;
  }

  /** The flow at the liquid nodes among `active`. It is 0 at all others. */
  async flow(psi: Float64Array, active: Int32Array, t: number, job: Job): Promise<MeltFlow> {
    const { domain, nodes, rules } = this.setting;
    const { speeds } = inflowAt(this.walls, rules, t);
    const onWalls = this.placed.map((site, k): Collocation => {
      const [u, v] = times(site.normal, -speeds[k]);
      return { ...site, value: [u, v] };
    });
    const sources = await solveSources(
      [...onWalls, ...this.interfaceOf(psi)],
      domain.bounds,
      this.model.blobSize,
      job,
    );
    const liquid = active.filter((i) => psi[i] <= 0);
    const computed = await flowAt(sources, gather(nodes.positions, liquid, 3), job);
    const velocity = computed.slice(0, 2).map((values) => {
      const all = new Float64Array(psi.length);
      for (let k = 0; k < liquid.length; k++) all[liquid[k]] = values[k];
      return all;
    });
    const fastest = Math.hypot(maxAbs(velocity[0]), maxAbs(velocity[1]));
    return { sources, velocity, fastest, slip: await this.slipOf(sources, t, job) };
  }
}
