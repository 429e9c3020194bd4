import { extent } from '../../arrays';
import { InputError } from '../../errors';
import type { Domain } from '../../geometry/domain';
import { centerOf, diagonalOf, distance, pointAt, vec3, type Vec3 } from '../../geometry/vector';
import type { Values } from '../../options';
import { formatNumber, formatPoint } from '../../text';
import type { Setting } from '../problem';
import type { OPTIONS } from './definition';

/** The settings with their defaults decided. Lengths without a remark are in the domain's units. */
export interface Model extends Omit<Values<typeof OPTIONS>, 'seeds' | 'interfaceWidth'> {
  seeds: Vec3[];
  /** W₀. */
  width: number;
  /** λ. */
  coupling: number;
  /** The least spacing of the nodes. */
  spacing: number;
  radians: number;
}

/** The constants of the thin-interface limit (Dobravec et al. 2023, eqs. 1 and 2). */
const [ALPHA_1, ALPHA_2] = [0.8839, 0.6267];
/** ψ stays within this, which gives coarse leaves a constant to work on (eq. 21). */
export const CLAMP = 12;
/** From here on the stiffness a + a″ = 1 − 15ε₄ cos 4α of the interface is not positive. */
const ILL_POSED = 1 / 15;
/** In interface widths: the coarsest spacing that resolves the interface, and the least domain with room to grow. */
const COARSEST = 1.6;
const LEAST_DOMAIN = 20;
/** The interface is thin beside the capillary length while λΔ stays below about this. */
const MOST_DRIVE = 7;

/** The steady tip speed of the sharp interface, V d₀/D = 0.017, in the one case where it is known. */
export function exactSpeedOf({ undercooling, anisotropy, diffusivity, coupling }: Model): number | undefined {
  const known = Math.abs(undercooling - 0.55) < 1e-9 && Math.abs(anisotropy - 0.05) < 1e-9;
  return known ? (0.017 * diffusivity * coupling) / ALPHA_1 : undefined;
}

/** Whether a point lies in the domain or on its boundary, as the tip of an arm along a mirror does. */
export const holds = (domain: Domain, point: Vec3, spacing: number): boolean =>
  domain.contains(...point) || domain.distance(...point, spacing) < 1e-4 * spacing;

function widthOf({ domain, stages }: Setting, [least, greatest]: number[], given?: number): number {
  const roomy = diagonalOf(domain.bounds) >= LEAST_DOMAIN;
  const width = given ?? (roomy && least <= 2 * COARSEST ? 1 : least);
  if (greatest > COARSEST * width) {
    stages.warnings.push({
      message: `The spacing reaches ${formatNumber(greatest / width)} interface widths. Above ${COARSEST} the nodes do not resolve the interface, and they shape the crystal.`,
      path: 'problem.interfaceWidth',
      remedy: {
        label: 'Widen the interface',
        set: { 'problem.interfaceWidth': Number(greatest.toPrecision(2)) },
      },
    });
  }
  return width;
}

/** The origin or the centre, if the domain holds it; otherwise a node far from the walls. */
function defaultSeed({ domain, nodes }: Setting, spacing: number): Vec3 {
  const stride = Math.ceil(nodes.interior.length / 2000);
  return (
    [vec3([0, 0]), centerOf(domain.bounds)].find((point) => holds(domain, point, spacing)) ??
    [...nodes.interior.filter((_, k) => k % stride === 0)]
      .map((i) => pointAt(nodes.positions, i))
      .reduce((best, point) => (domain.distance(...point) > domain.distance(...best) ? point : best))
  );
}

export function modelOf(
  setting: Setting,
  { seeds, interfaceWidth, ...given }: Values<typeof OPTIONS>,
): Model {
  const { domain, nodes } = setting;
  if (given.anisotropy >= ILL_POSED) {
    throw new InputError(
      `An anisotropy of ${formatNumber(given.anisotropy)} is ill-posed. From 1/15 = 0.0667 on, the interface has no stiffness at the tips, so ripples there grow the faster the finer they are, and no spacing gives a true answer.`,
      {
        path: 'problem.anisotropy',
        remedy: { label: 'Use 0.06', set: { 'problem.anisotropy': 0.06 } },
      },
    );
  }
  const coupling = given.diffusivity / ALPHA_2;
  if (coupling * given.undercooling > MOST_DRIVE) {
    setting.stages.warnings.push({
      message: `The interface is ${formatNumber(coupling / ALPHA_1, 2)} capillary lengths wide, which is too thick at this undercooling to behave like a sharp one. Lower the diffusivity.`,
      path: 'problem.diffusivity',
    });
  }
  const spacings = extent(nodes.spacing);
  const [spacing] = spacings;
  const places = seeds?.length ? seeds.map(vec3) : [defaultSeed(setting, spacing)];
  places.forEach((point, index) => {
    if (holds(domain, point, spacing)) return;
    const others = seeds?.filter((_, k) => holds(domain, places[k], spacing));
    throw new InputError(`The seed at ${formatPoint(point, 2)} lies outside the domain.`, {
      path: `problem.seeds.${index}`,
      marks: [...point],
      remedy: { label: 'Remove it', set: { 'problem.seeds': others?.length ? others : undefined } },
    });
  });
  return {
    ...given,
    seeds: places,
    width: widthOf(setting, spacings, interfaceWidth),
    coupling,
    spacing,
    radians: (given.angle * Math.PI) / 180,
  };
}

/** ψ at the start: the depth inside the nearest seed, in interface widths. */
export function seededPsi({ nodes }: Setting, { seeds, seedRadius, width }: Model): Float64Array {
  return nodes.spacing.map((_, i) => {
    const point = pointAt(nodes.positions, i);
    const nearest = seeds.reduce((least, seed) => Math.min(least, distance(point, seed)), Infinity);
    return Math.max(-CLAMP, Math.min(CLAMP, seedRadius - nearest / width));
  });
}
