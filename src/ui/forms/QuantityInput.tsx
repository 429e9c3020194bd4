import { TextInput } from '@mantine/core';
import { memo, useState, type ReactNode } from 'react';
import type { Quantity } from '../../engine/expression/field';
import { beginGesture, endGesture, useGesture } from '../state/scene';
import { useStable } from './use-stable';

interface Props {
  label: string;
  value: Quantity | undefined;
  /** Gets undefined when the box is emptied. */
  onChange(value: Quantity | undefined): void;
  placeholder?: string;
  invalid?: boolean;
  width?: number;
}

const PLAIN_NUMBER = /^\s*-?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i;

function read(text: string): Quantity | undefined {
  if (text.trim() === '') return undefined;
  return PLAIN_NUMBER.test(text) && Number.isFinite(Number(text)) ? Number(text) : text;
}

/** A box for a number or an expression. Every keystroke reaches the scene, and one visit is one undo step. */
export function QuantityInput({ onChange, ...props }: Props): ReactNode {
  return <KeptBox {...props} onChange={useStable(onChange)} />;
}

const KeptBox = memo(QuantityBox);

function QuantityBox({ label, value, onChange, placeholder, invalid, width }: Props): ReactNode {
  // What is being typed stays as typed ("0.50"), for as long as the scene holds what it stands for.
  const [draft, setDraft] = useState<string>();
  const typing = draft !== undefined && (read(draft) === undefined || read(draft) === value);
  return (
    <TextInput
      size="xs"
      aria-label={label}
      value={typing ? draft : String(value ?? '')}
      placeholder={placeholder}
      error={invalid}
      w={width}
      flex={width ? 'none' : 1}
      autoComplete="off"
      autoCapitalize="off"
      spellCheck={false}
      styles={{ input: { paddingInline: 8 } }}
      onChange={({ currentTarget: { value: text } }) => {
        if (useGesture.getState().gesture !== 'typing') beginGesture('typing');
        setDraft(text);
        onChange(read(text));
      }}
      onBlur={() => {
        setDraft(undefined);
        endGesture('typing');
      }}
      onKeyDown={({ key, currentTarget }) => key === 'Enter' && currentTarget.blur()}
    />
  );
}
