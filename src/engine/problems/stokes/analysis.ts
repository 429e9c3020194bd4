import { centerOf } from '../../geometry/vector';
import type { Job } from '../../job';
import { multiply } from '../../linalg/sparse';
import { maxAbs } from '../../linalg/vectors';
import { samplerOn } from '../../methods/sampler';
import { vorticityOf } from '../flow/fields';
import { balanceOf, boundarySpeeds, type FluxBalance } from '../flow/flux';
import { magnitudes } from '../measures';
import type { NodalField, Setting } from '../problem';
import { cascadeOf, findEddies, type Eddy } from './eddies';
import type { Flow } from './flow';
import { streamFunction } from './stream-function';

/** What follows from the velocity alone. */
export interface Kinematics {
  /** `slopes[k][j]` is ∂u_k/∂x_j at the nodes. */
  slopes: Float64Array[][];
  speed: Float64Array;
  derived: NodalField[];
  eddies: Eddy[];
  balance: FluxBalance;
  quantities: Record<string, number>;
}

/** The log scale spans at most this many decades. */
const DECADES = 18;

/** Where the fluid stands still, the speed a third of a spacing away takes its place, so that the logarithm is finite. */
function logSpeed(speed: Float64Array, slopes: Float64Array[][], spacing: Float64Array): Float64Array {
  const shear = magnitudes(slopes.map(magnitudes));
  const floor = (maxAbs(speed) || 1) * 10 ** -DECADES;
  return speed.map((value, i) => Math.log10(Math.max(value, (shear[i] * spacing[i]) / 3, floor)));
}

async function centerVelocity(
  { domain, cloud }: Setting,
  u: Float64Array,
  job: Job,
): Promise<Record<string, number>> {
  const center = centerOf(domain.bounds);
  if (!domain.contains(...center)) return {};
  const row = await samplerOn({ cloud, domain }, { positions: Float64Array.from(center) }, 4, job);
  return { centerVelocity: multiply(row, u)[0] };
}

function eddyQuantities(eddies: Eddy[]): Record<string, number> {
  const cascade = cascadeOf(eddies);
  return {
    ...(eddies.length > 0 && { vortexX: eddies[0].center[0], vortexY: eddies[0].center[1] }),
    ...(cascade && {
      eddyCount: cascade.count,
      eddyRatio: cascade.sizeRatio,
      eddySpeedRatio: cascade.speedRatio,
    }),
  };
}

export async function kinematicsOf(setting: Setting, flow: Flow, job: Job): Promise<Kinematics> {
  const { domain, nodes } = setting;
  const { velocity, velocityGradient: gradient } = flow;
  const slopes = velocity.map((u) => gradient.map((operator) => multiply(operator, u)));
  const planar = domain.dimension === 2;
  const vorticity = vorticityOf(slopes);
  const speed = magnitudes(velocity).subarray(0, nodes.count);
  const psi = planar
    ? await streamFunction(setting, domain, flow, gradient[0], slopes, vorticity, job)
    : undefined;
  const eddies = planar ? await findEddies(setting, velocity, slopes, job) : [];
  const { conditions } = flow;
  const speeds = (await boundarySpeeds(setting, conditions, job))(conditions.outwardSpeed, velocity);
  const balance = balanceOf(speeds, conditions.surface.weights);
  const derived = [
    { name: 'vorticity', label: 'Vorticity', values: vorticity, signed: planar },
    ...(psi ? [{ name: 'streamFunction', label: 'Stream function', values: psi }] : []),
    { name: 'logSpeed', label: 'log₁₀ speed', values: logSpeed(speed, slopes, nodes.spacing) },
  ];
  return {
    slopes,
    speed,
    derived: derived.map((field) => ({ ...field, derived: true })),
    eddies,
    balance,
    quantities: {
      maxSpeed: maxAbs(speed),
      ...(await centerVelocity(setting, velocity[0], job)),
      ...eddyQuantities(eddies),
    },
  };
}
