import { memo, type ReactNode } from 'react';
import type { Notice } from '../../../engine/errors';
import { METHODS } from '../../../engine/methods';
import { KERNELS } from '../../../engine/methods/kernels';
import { readOperator } from '../../../engine/methods/operators';
import { METHOD_OPTIONS } from '../../../engine/methods/settings';
import type { Specimen } from '../../../engine/microscope/specimen';
import type { Option, Options, Part } from '../../../engine/options';
import { SELECTIONS } from '../../../engine/stencils/selections';
import { Folded } from '../../forms/Labelled';
import { OptionControl } from '../../forms/OptionControl';
import { centralNode } from './edits';
import { change, remember, useScope } from './scope';

const OPERATORS = {
  laplacian: 'Laplacian',
  value: 'Value',
  dx: '∂/∂x',
  dy: '∂/∂y',
  dz: '∂/∂z',
  dxx: '∂²/∂x²',
  dxy: '∂²/∂x∂y',
  dyy: '∂²/∂y²',
  dzz: '∂²/∂z²',
  biharmonic: 'Biharmonic',
};

/** Everything that can give weights on a set of nodes, with the key that chooses it. Later ones take precedence. */
const SOURCES: readonly { key: string; part: Part }[] = [
  ...KERNELS.map((part) => ({ key: 'kernel', part })),
  ...METHODS.filter(({ formula }) => formula).map((part) => ({ key: 'type', part })),
  ...SELECTIONS.filter(({ formula }) => formula).map((part) => ({ key: 'selection', part })),
];

const SOURCE: Option = {
  kind: 'choice',
  label: 'Weights from',
  help: 'A kernel with polynomials, or a rule that uses polynomials alone.',
  choices: Object.fromEntries(SOURCES.map(({ part }) => [part.id, part.label])),
};

function chooseOperator(operator: string): void {
  const { specimen } = useScope.getState();
  if (!specimen) return;
  const { center, spacing } = specimen;
  change({ operator });
  if (operator !== 'value' || centralNode(specimen) < 0) return;
  // At a node the value needs no stencil.
  remember();
  change({ center: center.map((x, axis) => x + spacing * [0.4, 0.3, 0.2][axis]) });
}

interface Props extends Pick<Specimen, 'method' | 'operator'> {
  dimension: number;
  fault?: Notice;
}

/** The operator and the method. `fault` is shown beside the option that it names. */
export const Settings = memo(function Settings({ method, operator, dimension, fault }: Props): ReactNode {
  const { part } = SOURCES.findLast(({ key, part: { id } }) => method[key] === id) ?? SOURCES[0];
  const options: Options = { ...part.options, degree: { ...METHOD_OPTIONS.degree, label: 'Degree' } };
  const operators = Object.entries(OPERATORS).filter(
    ([name]) => name[0] !== 'd' || ![...'xyz'.slice(dimension)].some((axis) => name.includes(axis)),
  );

  const chooseSource = (id: unknown): void => {
    const { key } = SOURCES.find((source) => source.part.id === id) ?? SOURCES[0];
    const least = key === 'kernel' ? -1 : readOperator(operator, dimension).order;
    change({ method: { [key]: id, degree: Math.max(least, Number(method.degree) || 0) } });
  };
  const controls = (level: Option['level']): ReactNode[] =>
    Object.entries(options)
      // A fixed ε takes the place of the shape.
      .filter(
        ([key, option]) =>
          (key === 'epsilon' && method.epsilon !== undefined ? undefined : option.level) === level &&
          (option.shown?.(method) ?? true),
      )
      .map(([key, option]) => (
        <OptionControl
          key={key}
          option={option}
          value={method[key]}
          onChange={(value) =>
            change({ method: { ...method, ...(key === 'epsilon' && { shape: undefined }), [key]: value } })
          }
          fault={fault?.path === `method.${key}` ? { message: fault.message } : undefined}
        />
      ));
  const advanced = controls('advanced');
  return (
    <>
      <OptionControl
        option={{
          kind: 'choice',
          label: 'Operator',
          help: 'What the weights approximate at the centre.',
          choices: Object.fromEntries(operators),
        }}
        value={operator}
        fallback="laplacian"
        onChange={(name) => chooseOperator(String(name))}
      />
      <OptionControl option={SOURCE} value={part.id} fallback={part.id} onChange={chooseSource} />
      {controls(undefined)}
      {advanced.length > 0 && <Folded>{advanced}</Folded>}
    </>
  );
});
