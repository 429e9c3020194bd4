import { dot, type Vec3 } from '../../geometry/vector';
import { nodeVolumes } from '../../nodes/node-set';
import type { Observation, State } from '../../time/evolution';
import { magnitudes } from '../measures';
import type { NodalField, Setting } from '../problem';
import type { MeltFlow } from './melt';
import { exactSpeedOf, type Model } from './model';
import { axisOf, reachOf, speedOf, type Tips } from './tips';

export interface Crystal extends State {
  psi: Float64Array;
  theta: Float64Array;
  tips: Tips;
  /** The quadtree, if the run is adaptive, and how many nodes its leaves hold. */
  tree?: Uint8Array;
  activeNodes: number;
  flow?: MeltFlow;
  /** Whether the melt has leaked through the walls at an earlier moment, under the present settings. */
  leaked?: boolean;
}

/** The arms that quantities are named after. In a stream, the side arm is the first that the domain has. */
function namedArms(model: Model, { tips }: Crystal, stream?: Vec3): [string, number][] {
  const arms = [0, 1, 2, 3];
  const first = (among: number[]): number => among.find((arm) => reachOf(tips, arm) > 0) ?? among[0];
  if (!stream) return [['tip', first(arms)]];
  const lead = (arm: number): number => -dot(axisOf(model, arm), stream);
  const upstream = arms.reduce((best, arm) => (lead(arm) > lead(best) + 1e-9 ? arm : best));
  return [
    ['tip', first(arms)],
    ['upstream', upstream],
    ['side', first(arms.filter((arm) => (arm + upstream) % 2 === 1))],
    ['downstream', (upstream + 2) % 4],
  ];
}

/** The fields and quantities of any moment of a run that began at `start`. */
export function observer(
  { nodes, domain }: Setting,
  model: Model,
  start: Crystal,
  stream?: Vec3,
): (state: Crystal) => Observation {
  const volumes = nodeVolumes(nodes, domain.measure / model.width ** 2);
  const arms = namedArms(model, start, stream);
  const exactSpeed = exactSpeedOf(model) ?? NaN;
  const measure = ({ psi, theta }: Crystal): { phi: Float64Array; solidArea: number; heat: number } => {
    const phi = new Float64Array(psi.length);
    let [solidArea, heat] = [0, 0];
    for (let i = 0; i < psi.length; i++) {
      phi[i] = i > 0 && psi[i] === psi[i - 1] ? phi[i - 1] : Math.tanh(psi[i] / Math.SQRT2);
      solidArea += (volumes[i] * (1 + phi[i])) / 2;
      heat += volumes[i] * (theta[i] - phi[i] / 2);
    }
    return { phi, solidArea, heat };
  };
  const heatAtStart = measure(start).heat;

  return (state) => {
    const { psi, theta, tips, tree, activeNodes, flow } = state;
    const { phi, solidArea, heat } = measure(state);
    const fields: NodalField[] = [
      { name: 'theta', label: 'Temperature θ', values: theta },
      { name: 'phi', label: 'Phase φ', values: phi },
      { name: 'psi', label: 'Distance ψ', values: psi, signed: true },
    ];
    if (stream) {
      const [u, v] = flow?.velocity ?? [0, 1].map(() => new Float64Array(nodes.count));
      fields.push(
        { name: 'speed', label: 'Speed', values: magnitudes([u, v]), derived: true },
        { name: 'u', label: 'u', values: u, signed: true },
        { name: 'v', label: 'v', values: v, signed: true },
      );
    }
    const quantities: [string, number][] = [
      ...arms.flatMap(([name, arm]): [string, number][] => [
        [`${name}Speed`, speedOf(tips, arm)],
        [`${name}Position`, reachOf(tips, arm)],
      ]),
      ['exactSpeed', exactSpeed],
      ['speedRatio', speedOf(tips, arms[0][1]) / exactSpeed],
      ['solidArea', solidArea],
      ['heatDrift', stream ? NaN : (heat - heatAtStart) / solidArea],
      ['activeNodes', tree ? activeNodes : NaN],
      ['sources', flow ? flow.sources.points.length / 3 : NaN],
      ['slip', flow?.slip ?? NaN],
      ['interfaceWidth', model.width],
    ];
    return {
      fields,
      quantities: Object.fromEntries(quantities.filter(([, value]) => Number.isFinite(value))),
    };
  };
}
