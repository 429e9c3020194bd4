import { pointAt, type Vec3 } from '../geometry/vector';
import { relativeTo } from '../picture/picture';
import type { Sources } from './sources';

/** The boundary points, their sources, and a line from each point to its source. All are relative to `origin`. */
export interface SourcePicture {
  origin: Vec3;
  points: Float32Array;
  places: Float32Array;
  links: Float32Array;
}

export function sourcePicture({ origin, points, places }: Sources): SourcePicture {
  const links = Array.from({ length: points.length / 3 }, (_, k) => [
    ...pointAt(points, k),
    ...pointAt(places, k),
  ]);
  return {
    origin,
    points: relativeTo(origin, points),
    places: relativeTo(origin, places),
    links: relativeTo(origin, links.flat()),
  };
}
