import { cycleErrors, type Moment } from '../../src/engine/linalg/views/cycle-errors';
import { onNodes, subjectOf, type Multicloud } from '../../src/engine/linalg/views/subject';
import type { Section } from '../../src/engine/options';
import type { FieldPicture } from '../../src/engine/picture/picture';
import type { QueryContext } from '../../src/engine/session/session';

interface Input {
  section?: Section;
  method: Multicloud;
  cycle: number;
  /** Which step to draw. */
  step: number;
}

interface Answer {
  geometryId: number;
  steps: Omit<Moment, 'error'>[];
  step: number;
  picture: FieldPicture & { onCut?: Float32Array };
}

export default async function solverCycle({ display, job }: QueryContext, input: Input): Promise<Answer> {
  const shown = display();
  const { painter, result } = shown;
  const subject = subjectOf(shown, input.section);
  const moments = await cycleErrors(subject, input.method, input.cycle, job);
  const step = Math.min(input.step, moments.length - 1);
  const values = onNodes(subject, moments[step].error, result.nodes.count);
  return {
    geometryId: painter.id,
    steps: moments.map(({ step, rms, residual }) => ({ step, rms, residual })),
    step,
    picture: {
      ...painter.paint({ name: 'cycle', label: 'solver error', values, signed: true }),
      onCut: painter.paintCut(values),
    },
  };
}
