import { LineMaterial } from 'three/addons/lines/LineMaterial.js';
import { LineSegments2 } from 'three/addons/lines/LineSegments2.js';
import { LineSegmentsGeometry } from 'three/addons/lines/LineSegmentsGeometry.js';
import type { Look } from './look';

/** Segments of a given width in pixels, from pairs of points. */
export function lineLayer(pairs: Float32Array, color: string, width: number): LineSegments2 {
  const lines = new LineSegments2(
    new LineSegmentsGeometry().setPositions(pairs),
    new LineMaterial({ color, linewidth: width }),
  );
  lines.frustumCulled = false;
  lines.renderOrder = 1;
  lines.visible = pairs.length > 0;
  return lines;
}

/** The parts of the segments that the cutting plane keeps. */
export function clipLines(pairs: Float32Array, clip: Look['clip']): Float32Array {
  if (!clip) return pairs;
  const kept: number[] = [];
  for (let k = 0; k < pairs.length; k += 6) {
    const beyond = [0, 3].map((end) => clip.side * (pairs[k + end + clip.axis] - clip.at));
    if (beyond[0] > 0 && beyond[1] > 0) continue;
    for (const end of [0, 1]) {
      const t = beyond[end] > 0 ? beyond[0] / (beyond[0] - beyond[1]) : end;
      for (let axis = 0; axis < 3; axis++)
        kept.push(pairs[k + axis] + t * (pairs[k + 3 + axis] - pairs[k + axis]));
    }
  }
  return Float32Array.from(kept);
}
