import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { withProblem } from '../../../scene/boundary-edits';
import { withValue } from '../../../scene/key-paths';
import { useDimension } from '../../state/lab';
import { edit, useScene } from '../../state/scene';

/** Leads from a Stokes flow by RBF-FD to the same flow by sources, which take no body force. */
export default function SourceOffer(): ReactNode {
  const forced = useScene(({ scene: { problem } }) => (problem?.force ?? problem?.exact) !== undefined);
  if (useDimension() === 3 || forced) return null;
  return (
    <Button
      size="xs"
      variant="light"
      flex="none"
      onClick={() =>
        edit((scene) => withValue(withProblem(scene, 'stokes-sources'), 'problem.compare', true))
      }
    >
      Compare with boundary sources
    </Button>
  );
}
