import { InputError } from '../../src/engine/errors';
import type { FieldPicture } from '../../src/engine/picture/picture';
import { errorNorms } from '../../src/engine/problems/measures';
import { MomentDetails } from '../../src/engine/problems/navier-stokes/details';
import type { Query } from '../../src/engine/session/session';

export type StagePicture = Omit<FieldPicture, 'name'> & { onCut?: Float32Array; rms: number };

/** The stages of the step after the frame on screen. */
const flowStages: Query<null, StagePicture[]> = async ({ display, job }) => {
  const { result, painter } = display();
  const { details } = result.solution;
  if (!(details instanceof MomentDetails)) throw new InputError('This problem takes no projection steps.');
  return (await details.stages(job)).map((field) => {
    const { label, signed, range, onNodes, onSheet } = painter.paint(field);
    const onCut = painter.paintCut(field.values);
    return { label, signed, range, onNodes, onSheet, onCut, rms: errorNorms(field.values).rms };
  });
};

export default flowStages;
