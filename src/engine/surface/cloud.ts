import type { Domain } from '../geometry/domain';
import type { Cloud } from '../stencils/cloud';

/** The nodes of a domain that is a surface. */
export interface SurfaceCloud extends Cloud {
  surface: { domain: Domain; normals: Float64Array };
}

export const onSurface = (cloud: Cloud): cloud is SurfaceCloud => 'surface' in cloud;

/** The cloud as one of a surface, if that is what the domain is. */
export function withSurface(cloud: Cloud, domain: Domain, normals?: Float64Array): Cloud | SurfaceCloud {
  return domain.surface && normals ? { ...cloud, surface: { domain, normals } } : cloud;
}
