import type { SourcePicture } from '../../../engine/stokeslets/picture';
import { lineLayer } from '../../../viewer/line-layer';
import { PointLayer } from '../../../viewer/point-layer';
import { useLayer, useViewer } from '../../viewport/hooks';

export const SOURCE_COLOR = '#e64980';

/** Rings for the boundary points, each tied to a dot for its source. */
export function SourceLayers({ picture }: { picture: SourcePicture }): null {
  const { look } = useViewer();
  const { origin, points, places, links } = picture;
  const dots = (positions: Float32Array, fill: 'ring' | 'color', pixels: number): PointLayer =>
    new PointLayer(positions, undefined, look, { fill, color: SOURCE_COLOR, size: [1, pixels, pixels] });
  useLayer(() => lineLayer(links, SOURCE_COLOR, 0.6), origin, [picture]);
  useLayer(() => dots(points, 'ring', 5), origin, [picture]);
  useLayer(() => dots(places, 'color', 4), origin, [picture]);
  return null;
}
