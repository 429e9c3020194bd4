import { NativeSelect, Stack, Switch } from '@mantine/core';
import { memo, type ReactNode } from 'react';
import type { Notice } from '../../engine/errors';
import type { Quantity } from '../../engine/expression/field';
import type { Option } from '../../engine/options';
import { useDimension } from '../state/lab';
import { ExpressionInput } from './ExpressionInput';
import { Labelled } from './Labelled';
import { PointInput, PointsInput } from './PointInput';
import { QuantityInput } from './QuantityInput';
import { RangeSlider } from './RangeSlider';
import { useStable } from './use-stable';

export interface OptionProps {
  option: Option;
  /** As given in the scene. */
  value: unknown;
  /** What holds when it is left out, if not the option's own default. */
  fallback?: unknown;
  onChange(value: unknown): void;
  fault?: Notice;
}

/** The control that an option's declaration calls for. */
export function OptionControl({ onChange, ...props }: OptionProps): ReactNode {
  return <KeptControl {...props} onChange={useStable(onChange)} />;
}

// Every edit renders the whole form, while the workers are at their busiest.
const KeptControl = memo(Control);

function Control({ option, value, fallback = option.default, onChange, fault }: OptionProps): ReactNode {
  const dimension = useDimension();
  const { label, help, symbol } = option;
  const frame = { label, help, fault };
  const effective = value ?? fallback;
  const hint = (given: unknown): string =>
    given === undefined ? (option.placeholder ?? 'automatic') : String(given);
  const change = (next: unknown): void => void ((next !== undefined || !option.required) && onChange(next));

  switch (option.kind) {
    case 'number': {
      const box = (
        <QuantityInput
          label={label}
          value={value as Quantity | undefined}
          onChange={change}
          placeholder={hint(fallback)}
          invalid={fault !== undefined}
          width={88}
        />
      );
      return (
        <Labelled {...frame} beside={box}>
          {option.slider && typeof value !== 'string' && (
            <RangeSlider
              label={label}
              {...option.slider}
              step={option.integer && 1}
              value={typeof effective === 'number' ? effective : option.slider.min}
              onChange={onChange}
            />
          )}
        </Labelled>
      );
    }
    case 'field':
      return (
        <Labelled label={label} help={help}>
          <ExpressionInput
            label={label}
            value={value as Quantity | undefined}
            onChange={change}
            symbol={symbol}
            variables={option.variables}
            placeholder={hint(fallback)}
            fault={fault}
          />
        </Labelled>
      );
    case 'fields': {
      const given = value as Quantity[] | undefined;
      const defaults = fallback as Quantity[] | undefined;
      const components = [...'xyz'.slice(0, dimension)];
      const set = (axis: number, next: Quantity | undefined): void => {
        const all = components.map((_, k) => (k === axis ? next : given?.[k]));
        change(
          all.every((entry) => entry === undefined || entry === 0) && next === undefined
            ? undefined
            : all.map((entry, k) => entry ?? (given ? 0 : defaults?.[k]) ?? 0),
        );
      };
      return (
        <Labelled {...frame} fault={fault?.position === undefined ? fault : undefined}>
          <Stack gap={4}>
            {components.map((name, axis) => (
              <ExpressionInput
                key={name}
                label={`${label} ${name}`}
                value={given?.[axis]}
                onChange={(next) => set(axis, next)}
                symbol={symbol && `{${symbol}}_${name}`}
                variables={option.variables}
                placeholder={`${name}: ${hint(defaults?.[axis])}`}
              />
            ))}
          </Stack>
        </Labelled>
      );
    }
    case 'point': {
      const blank = new Array<number>(
        option.lengths.includes(dimension) ? dimension : option.lengths[0],
      ).fill(0);
      return (
        <Labelled {...frame}>
          <PointInput
            label={label}
            value={[(effective ?? blank) as Quantity | Quantity[]].flat()}
            onChange={onChange}
          />
        </Labelled>
      );
    }
    case 'points':
      return (
        <Labelled {...frame}>
          <PointsInput label={label} value={(effective ?? []) as Quantity[][]} onChange={onChange} />
        </Labelled>
      );
    case 'choice': {
      const data = [
        ...(fallback === undefined ? [{ value: '', label: 'Automatic' }] : []),
        ...Object.entries(option.choices).map(([id, text]) => ({ value: id, label: text })),
      ];
      return (
        <Labelled {...frame}>
          <NativeSelect
            size="xs"
            aria-label={label}
            data={data}
            value={String(effective ?? '')}
            onChange={(event) => onChange(event.currentTarget.value || undefined)}
          />
        </Labelled>
      );
    }
    case 'flag':
      return (
        <Labelled
          {...frame}
          beside={
            <Switch
              size="xs"
              aria-label={label}
              checked={effective === true}
              onChange={(event) => onChange(event.currentTarget.checked)}
            />
          }
        />
      );
    case 'data':
      return null;
  }
}
