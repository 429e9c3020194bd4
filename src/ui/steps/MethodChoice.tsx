import { NativeSelect, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Method } from '../../engine/methods/method';
import { METHOD_OPTIONS } from '../../engine/methods/settings';
import { refusalOf } from '../../engine/methods/suitability';
import { problemOf } from '../../engine/problems';
import { Folded, Labelled } from '../forms/Labelled';
import { useErrorAt } from '../state/lab';
import { setKey, useScene } from '../state/scene';

/** The method switch. Those that do not suit the scene are disabled, and their reasons fold away below it. */
export function MethodChoice({ methods, chosen }: { methods: readonly Method[]; chosen: Method }): ReactNode {
  const scene = useScene((state) => state.scene);
  const fault = useErrorAt('method.type');
  const reasons = methods.map((method) => refusalOf(method, problemOf(scene.problem), scene));
  const distinct = [...new Set(reasons)].filter((reason) => reason !== undefined);
  const captioned = (reason: string): string => {
    const names = methods.flatMap((method, k) => (reasons[k] === reason ? method.label : [])).join(', ');
    return reason.startsWith(names) ? reason : `${names}: ${reason}`;
  };
  const { label, help } = METHOD_OPTIONS.type;
  return (
    <Labelled label={label} help={help} fault={fault}>
      <NativeSelect
        size="xs"
        aria-label={label}
        value={chosen.id}
        onChange={(event) => setKey('method.type', event.currentTarget.value)}
      >
        {methods.map((method, k) => (
          <option
            key={method.id}
            value={method.id}
            disabled={reasons[k] !== undefined}
            title={reasons[k] ?? method.help}
          >
            {method.label}
          </option>
        ))}
      </NativeSelect>
      <Text size="xs" c="dimmed" my={4}>
        {chosen.help}
      </Text>
      {distinct.length > 0 && (
        <Folded label="Why some are disabled">
          {distinct.map((reason) => (
            <Text key={reason} size="xs" data-testid="refusal">
              {captioned(reason)}
            </Text>
          ))}
        </Folded>
      )}
    </Labelled>
  );
}
