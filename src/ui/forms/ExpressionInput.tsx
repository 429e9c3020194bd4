import { Text } from '@mantine/core';
import { useMemo, type ReactNode } from 'react';
import { noticeOf, type Notice } from '../../engine/errors';
import { SPACE_TIME, type Quantity } from '../../engine/expression/field';
import { parse } from '../../engine/expression/parse';
import { toTex } from '../../engine/expression/tex';
import { useScene } from '../state/scene';
import { Fault } from './Labelled';
import { QuantityInput } from './QuantityInput';
import { Tex } from './Tex';

interface Props {
  label: string;
  value: Quantity | undefined;
  onChange(value: Quantity | undefined): void;
  /** TeX for the left side. */
  symbol?: string;
  variables?: readonly string[];
  placeholder?: string;
  fault?: Notice;
}

/** The text round a syntax error, with the place marked. */
function Excerpt({ text, position }: { text: string; position: number }): ReactNode {
  return (
    <Text size="xs" ff="monospace" mt={4} truncate aria-hidden style={{ whiteSpace: 'pre' }}>
      {text.slice(Math.max(0, position - 16), position)}
      <Text span inherit c="white" bg="red.8">
        {text[position] ?? ' '}
      </Text>
      {text.slice(position + 1, position + 17)}
    </Text>
  );
}

/** An expression with its reading typeset underneath. */
export function ExpressionInput({
  label,
  value,
  onChange,
  symbol,
  variables = SPACE_TIME,
  placeholder,
  fault,
}: Props): ReactNode {
  const parameters = useScene((state) => state.scene.parameters);
  const reading = useMemo((): { tex?: string; error?: Notice } => {
    try {
      return typeof value !== 'string' || !Number.isNaN(Number(value || NaN))
        ? {}
        : { tex: toTex(parse(String(value), [...variables, ...Object.keys(parameters ?? {})])) };
    } catch (error) {
      return { error: noticeOf(error) };
    }
  }, [value, variables, parameters]);
  const notice = reading.error ?? fault;
  return (
    <div>
      <QuantityInput
        label={label}
        value={value}
        onChange={onChange}
        placeholder={placeholder}
        invalid={notice !== undefined}
      />
      {reading.tex && (
        <div className="typeset" data-testid="typeset">
          <Tex>{`\\displaystyle ${symbol ? `${symbol} = ` : ''}${reading.tex}`}</Tex>
        </div>
      )}
      {reading.error?.position !== undefined && (
        <Excerpt text={String(value)} position={reading.error.position} />
      )}
      <Fault notice={notice} />
    </div>
  );
}
