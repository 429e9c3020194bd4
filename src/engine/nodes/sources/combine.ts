import type { Domain } from '../../geometry/domain';
import { diagonalOf } from '../../geometry/vector';
import { uniformSpacing, type Source } from '../spacing';
import type { SpacingSettings } from '../spacing-options';
import { attractorSource } from './attractors';
import { brushSource } from './brush';
import { curvatureEnvelope } from './curvature';
import { expressionSource } from './expression';
import { gradientEnvelope } from './gradient-limit';
import { imageSource } from './image';

/** How fast the spacing grows away from a tight bend, unless the scene limits the gradient. */
const GROWTH = 0.2;

/** The expression times the factors of the brush, the attractors and the image. */
export function shapedSpacing(
  domain: Domain,
  settings: SpacingSettings,
  shapeNames: readonly string[],
): Source {
  const { spacing, brush = [], attractors = [], image, imageContrast } = settings;
  const sources: Source[] = [
    spacing ? expressionSource(spacing, domain) : { ...uniformSpacing(diagonalOf(domain.bounds)), foci: [] },
  ];
  if (brush.length > 0) sources.push(brushSource(brush, domain));
  if (attractors.length > 0) sources.push(attractorSource(attractors, domain, shapeNames));
  if (image) sources.push(imageSource(image, imageContrast, domain));
  return sources.reduce((a, b) => ({
    at: (x, y, z) => a.at(x, y, z) * b.at(x, y, z),
    foci: [...a.foci, ...b.foci],
  }));
}

/**
 * The shaped spacing times a scale, and then lowered for curvature and for the gradient limit, which are
 * lengths and slopes and so do not scale. `usual` is about the scale that will be asked for. Undefined when
 * neither applies.
 */
export function limitedSpacing(
  domain: Domain,
  shaped: Source,
  { nodesPerTurn, gradientLimit }: SpacingSettings,
  usual: number,
): ((scale: number) => Source) | undefined {
  const bends = nodesPerTurn > 0 ? curvatureEnvelope(domain, nodesPerTurn) : undefined;
  const slope = gradientLimit ?? GROWTH;
  const cones =
    gradientLimit && !shaped.constant ? gradientEnvelope(domain, shaped, slope / usual, usual) : undefined;
  if (!bends && !cones) return undefined;
  return (scale) => ({
    foci: shaped.foci,
    at(x, y, z) {
      const free = shaped.at(x, y, z);
      const value = scale * (cones ? cones(x, y, z, slope / scale, free) : free);
      return bends ? bends(x, y, z, slope, value) : value;
    },
  });
}
