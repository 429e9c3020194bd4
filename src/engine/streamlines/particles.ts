import { centerOf, dot, length, plus, pointAt, vec3, type Vec3 } from '../geometry/vector';
import type { Job } from '../job';
import type { Discretised } from '../picture/canvas';
import { relativeTo } from '../picture/picture';
import type { NodalField } from '../problems/problem';
import { seededRandom } from '../random';
import { velocitySampler, type VelocityAt } from './sampler';

const COUNT = 700;
/** A particle moves this many typical spacings at a time, in at most `MOST_STEPS` steps per frame. */
const [REACH, MOST_STEPS] = [2.5, 6];
const MOST_TRIES = 200;

/** Specks that a changing flow carries from frame to frame. Unlike streamlines, their paths are those of the fluid. */
export class Particles {
  private points: Vec3[] = [];
  private time = Infinity;
  private readonly random = seededRandom(1);

  constructor(private readonly discretised: Discretised) {}

  private anywhere(): Vec3 {
    const { domain, nodes } = this.discretised;
    const { min, max } = domain.bounds;
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const point = vec3(min.map((low, axis) => low + (max[axis] - low) * this.random()));
      if (domain.contains(...point)) return point;
    }
    return pointAt(nodes.positions, nodes.interior[Math.floor(this.random() * nodes.interior.length)]);
  }

  /** Picks places just inside the inlets, in proportion to what flows in there. Without inlets, anywhere. */
  private source(fields: readonly NodalField[], dt: number): () => Vec3 {
    const { positions, normals, spacing, boundary, dimension } = this.discretised.nodes;
    const components = [...'uvw'].map((name) => fields.find((field) => field.name === name)?.values);
    let total = 0;
    const inlets = [...boundary].flatMap((i) => {
      const velocity = vec3(components.map((values) => values?.[i] ?? 0));
      const inward = -dot(velocity, pointAt(normals, i));
      if (!(inward > 0.1 * length(velocity))) return [];
      return [{ i, velocity, upTo: (total += inward * spacing[i] ** (dimension - 1)) }];
    });
    return () => {
      const drawn = this.random() * total;
      const inlet = inlets.find(({ upTo }) => upTo >= drawn);
      if (!inlet) return this.anywhere();
      const { i, velocity } = inlet;
      const jitter = vec3(Array.from({ length: dimension }, () => this.random() - 0.5));
      const inside = plus(pointAt(positions, i), pointAt(normals, i), -0.7 * spacing[i]);
      return plus(plus(inside, jitter, spacing[i]), velocity, dt * this.random());
    };
  }

  /** Carries them on to a time with the velocity of that frame. Going back scatters them afresh. */
  async at(time: number, fields: readonly NodalField[], job: Job): Promise<Float32Array> {
    const { domain, nodes } = this.discretised;
    const dt = time - this.time;
    if (dt < 0) this.points = Array.from({ length: COUNT }, () => this.anywhere());
    else if (dt > 0) {
      const velocityAt = await velocitySampler(this.discretised, fields, job);
      const reach = REACH * (domain.measure / nodes.count) ** (1 / nodes.dimension);
      const enter = this.source(fields, dt);
      this.points = this.points.map((point) => carried(velocityAt, point, dt, reach) ?? enter());
    }
    this.time = time;
    return relativeTo(centerOf(domain.bounds), this.points.flat());
  }
}

/** By the midpoint rule. One that cannot keep up lags along its path. Undefined once it has left the fluid. */
function carried(velocityAt: VelocityAt, from: Vec3, duration: number, reach: number): Vec3 | undefined {
  let [point, rest] = [from, duration];
  for (let step = 0; ; step++) {
    const velocity = velocityAt(point);
    if (!velocity) return undefined;
    if (rest <= 0 || step === MOST_STEPS) return point;
    const dt = Math.min(rest, reach / length(velocity));
    point = plus(point, velocityAt(plus(point, velocity, dt / 2)) ?? velocity, dt);
    rest -= dt;
  }
}
