import { ActionIcon, Tooltip } from '@mantine/core';
import type { Icon } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { labelWithKey } from '../actions';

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

export function IconButton({
  label,
  icon: Glyph,
  onClick,
  keys,
  pressed,
  disabled,
  small,
}: Props): ReactNode {
  return (
    <Tooltip label={labelWithKey({ label, keys })}>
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
