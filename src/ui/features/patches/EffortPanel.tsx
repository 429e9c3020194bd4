import { Switch, Text } from '@mantine/core';
import { useEffect, type ReactNode } from 'react';
import type patchCover from '../../../../workers/queries/patch-cover';
import { METHODS } from '../../../engine/methods';
import { formatCount, formatNumber } from '../../../engine/text';
import { useQuery } from '../../engine/use-query';
import { Figures } from '../../forms/Figures';
import { Folded, Labelled } from '../../forms/Labelled';
import { Tex } from '../../forms/Tex';
import { useLab } from '../../state/lab';
import { useScene } from '../../state/scene';
import { usePatches } from './state';

function Pade(): ReactNode {
  return (
    <Folded label="What is a compact formula?">
      <Text size="xs">
        It weighs known values of Δu as well as values of u. On three nodes of a line it is Padé’s scheme, of
        order 4 where the plain formula has order 2:
      </Text>
      <div className="typeset">
        <Tex>{"u''_0 \\approx \\tfrac{6}{5h^2}(u_{-1} - 2u_0 + u_1)"}</Tex>
        <Tex>{"\\qquad - \\tfrac{1}{10}(u''_{-1} + u''_1)"}</Tex>
      </div>
    </Folded>
  );
}

/** What the method's matrices cost, and its patches if it has any. */
export default function EffortPanel(): ReactNode {
  const solved = useLab((state) => state.solved);
  const origin = useLab((state) => state.geometry?.origin);
  const compact = useScene(({ scene }) =>
    METHODS.some(({ id, compact: has }) => has && id === scene.method?.type),
  );
  const outlined = usePatches((state) => state.outlined);
  const { answer: cover } = useQuery<typeof patchCover>('patch-cover', solved && origin, [solved, origin], {
    follow: true,
  });
  useEffect(() => {
    usePatches.setState({ cover });
    return () => usePatches.setState({ cover: undefined });
  }, [cover]);
  if (!solved?.summary.effort.factorisations) return null;

  const { factorisations, nonzeros } = solved.summary.effort;
  const rows: [string, string][] = [
    ['factorisations', formatCount(factorisations)],
    ['non-zeros', formatCount(nonzeros)],
  ];
  if (cover) rows.push(['nodes per patch', [...new Set(cover.sizes)].map(formatCount).join(' to ')]);
  if (cover && cover.sharing > 1.001) rows.push(['patches per node', formatNumber(cover.sharing, 2)]);
  if (cover?.condition) rows.push(['condition, at least', formatNumber(cover.condition, 1)]);
  const label = 'Show the patches';
  return (
    <>
      <Figures rows={rows} />
      {cover?.outlines && (
        <Labelled
          label={label}
          beside={
            <Switch
              size="xs"
              aria-label={label}
              checked={outlined}
              onChange={() => usePatches.setState({ outlined: !outlined })}
            />
          }
        />
      )}
      {compact && <Pade />}
    </>
  );
}
