import { specimenAt } from '../../src/engine/microscope/from-node';
import type { Specimen } from '../../src/engine/microscope/specimen';
import { testFor } from '../../src/engine/microscope/test-function';
import type { QueryContext } from '../../src/engine/session/session';

/** A node's stencil, for the microscope. */
export default function nodeSpecimen(
  { display, job }: QueryContext,
  input: { index: number; test?: string },
): Promise<Specimen> {
  const { result, experiment } = display();
  return specimenAt(result, input.index, testFor(experiment, result.domain, input.test), job);
}
