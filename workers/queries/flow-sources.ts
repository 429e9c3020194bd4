import { SourceDetails } from '../../src/engine/problems/stokes-sources/details';
import type { QueryContext } from '../../src/engine/session/session';
import { sourcePicture, type SourcePicture } from '../../src/engine/stokeslets/picture';

/** The points and sources of a flow by sources. Undefined for any other solution. */
export default function flowSources({ display }: QueryContext): SourcePicture | undefined {
  const { details } = display().result.solution;
  return details instanceof SourceDetails ? sourcePicture(details.sources) : undefined;
}
