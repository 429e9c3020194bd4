import { Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { NodeReport } from '../../../engine/picture/node-report';
import { plural } from '../../../engine/text';
import { Tex } from '../../forms/Tex';
import { useScene } from '../../state/scene';

const LEFT_SIDES: Readonly<Record<string, string>> = {
  dirichlet: 'u',
  neumann: '\\partial_n u',
  robin: '\\tfrac ab u + \\partial_n u',
};

/** What a boundary point demands of the nodes inside. */
export default function Constraint({ report: { boundary, stencils } }: { report: NodeReport }): ReactNode {
  const type = useScene(({ scene }) => scene.boundary?.[boundary?.rule ?? -1]?.type ?? 'dirichlet');
  if (!boundary || stencils.length === 0) return null;
  return (
    <Stack gap={2} data-testid="constraint">
      <div className="typeset">
        <Tex>{`${LEFT_SIDES[type] ?? 'u'} \\approx \\sum_j w_j u_j = \\text{given}`}</Tex>
      </div>
      <Text size="xs" c="dimmed">
        This point has no unknown value. It constrains {plural(stencils[0].entries.length, 'node')} inside, by
        extrapolation, and adds one multiplier.
      </Text>
    </Stack>
  );
}
