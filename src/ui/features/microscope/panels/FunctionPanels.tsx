import { SegmentedControl } from '@mantine/core';
import { useMemo, useState, type ReactNode } from 'react';
import type trialQuery from '../../../../../workers/queries/microscope-trial';
import type { Specimen } from '../../../../engine/microscope/specimen';
import { formatNumber } from '../../../../engine/text';
import { useQuery } from '../../../engine/use-query';
import { ExpressionInput } from '../../../forms/ExpressionInput';
import { Figures } from '../../../forms/Figures';
import { Tex } from '../../../forms/Tex';
import { change, selectNode, useDecor, useScope } from '../scope';
import { Failure, Note, type PanelProps } from './parts';

export function CardinalPanel({ seen }: PanelProps): ReactNode {
  const [type, setType] = useState('cardinal');
  const node = useScope((state) => state.selected ?? 0);
  const peak = useScope((state) => state.peak);
  useDecor(
    useMemo(
      () => ({ weights: null, backdrop: type === 'cardinal' ? { type, node } : { type: 'lebesgue' } }),
      [type, node],
    ),
  );
  return (
    <>
      <SegmentedControl
        size="xs"
        aria-label="Function"
        transitionDuration={0}
        data={[
          { value: 'cardinal', label: 'Cardinal function' },
          { value: 'lebesgue', label: 'Lebesgue function' },
        ]}
        value={type}
        onChange={(next) => {
          setType(next);
          selectNode(next === 'cardinal' ? node : undefined);
        }}
      />
      <div className="typeset">
        <Tex>{`\\displaystyle ${type === 'cardinal' ? 's(x) = \\sum_j f(x_j)\\, \\ell_j(x), \\qquad w_j = D\\ell_j(\\text{centre})' : '\\Lambda(x) = \\sum_j |\\ell_j(x)|'}`}</Tex>
      </div>
      <Note>
        {type === 'cardinal'
          ? `This is what the stencil makes of data that are 1 at node ${node + 1} and 0 at the others. Click another node to see its own.`
          : 'Errors in the data reach the approximation magnified by at most this much. Drag two nodes together and watch it grow.'}
      </Note>
      {peak !== undefined && <Figures rows={[['largest size among the nodes', formatNumber(peak, 4)]]} />}
      {seen && seen.verdict !== 'determining' && (
        <Note>
          Any polynomial that vanishes on these nodes could be added, so this is one choice of many.
        </Note>
      )}
    </>
  );
}

export function TestInput({ specimen }: { specimen: Specimen }): ReactNode {
  const { test, parameters } = specimen;
  const variables = useMemo(() => ['x', 'y', 'z', ...Object.keys(parameters ?? {})], [parameters]);
  return (
    <ExpressionInput
      label="Test function"
      symbol="f"
      value={test}
      variables={variables}
      onChange={(typed) => change({ test: String(typed ?? 0) })}
    />
  );
}

const ERROR_DECOR = { weights: null, backdrop: { type: 'error', multiple: 0 } } as const;

export function ErrorPanel({ specimen }: PanelProps): ReactNode {
  const { answer, error } = useQuery<typeof trialQuery>('microscope-trial', specimen, [specimen], {
    follow: true,
  });
  useDecor(ERROR_DECOR);
  return (
    <>
      <Note>Type any function. The stencil sees only its values at the nodes.</Note>
      <TestInput specimen={specimen} />
      {error?.position === undefined && <Failure error={error} />}
      {answer && (
        <Figures
          rows={[
            ['exact, at the centre', formatNumber(answer.exact, 12)],
            ['by the stencil', formatNumber(answer.approximate, 12)],
            ['error', formatNumber(answer.approximate - answer.exact, 4)],
          ]}
        />
      )}
      <Note>
        The picture shows the error of the local approximation. The stencil’s error is the operator applied to
        that, at the centre.
      </Note>
    </>
  );
}
