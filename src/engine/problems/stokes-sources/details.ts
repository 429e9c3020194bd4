import type { Sources } from '../../stokeslets/sources';
import { FlowDetails } from '../flow/details';
import type { Load } from '../flow/forces';

const NOWHERE = new Float64Array();

/** A flow by sources has loads to draw, and no pressure nodes. */
export class SourceDetails extends FlowDetails {
  constructor(
    readonly sources: Sources,
    loads: Load[],
  ) {
    super({ dimension: 2, count: 0, positions: NOWHERE, spacing: NOWHERE }, loads);
  }
}
