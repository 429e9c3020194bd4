import { ActionIcon, Tooltip } from '@mantine/core';
import type { Icon } from '@tabler/icons-react';
import { memo, type ReactNode } from 'react';
import { labelWithKey } from '../actions';
import { useStable } from '../forms/use-stable';

interface Props {
  label: string;
  icon: Icon;
  onClick(): void;
  keys?: readonly string[];
  /** Makes it a toggle. */
  pressed?: boolean;
  disabled?: boolean;
  small?: boolean;
}

export function IconButton({ keys, onClick, ...props }: Props): ReactNode {
  return <Kept {...props} hint={labelWithKey({ label: props.label, keys })} onClick={useStable(onClick)} />;
}

const Kept = memo(HintedButton);

function HintedButton({
  label,
  icon: Glyph,
  onClick,
  hint,
  pressed,
  disabled,
  small,
}: Props & { hint: string }): ReactNode {
  return (
    <Tooltip label={hint}>
      <ActionIcon
        aria-label={label}
        aria-pressed={pressed}
        variant={pressed ? 'light' : 'subtle'}
        color={pressed ? undefined : 'gray'}
        bg={disabled ? 'transparent' : undefined}
        size={small ? 24 : 32}
        disabled={disabled}
        onClick={onClick}
      >
        <Glyph size={small ? 15 : 19} stroke={1.7} />
      </ActionIcon>
    </Tooltip>
  );
}

/** A card of buttons in the strip over the picture. */
export function ToolGroup({
  label,
  children,
  right,
}: {
  label: string;
  children: ReactNode;
  right?: boolean;
}): ReactNode {
  return (
    <div
      className="floating tool-group"
      role="group"
      aria-label={label}
      style={right ? { marginLeft: 'auto' } : undefined}
    >
      {children}
    </div>
  );
}
