import { ActionIcon } from '@mantine/core';
import type { Icon } from '@tabler/icons-react';
import { memo, type ComponentProps, type ReactNode } from 'react';
import { labelWithKey } from '../actions';
import { useStable } from '../forms/use-stable';

interface Face {
  label: string;
  icon: Icon;
  /** Makes it a toggle. */
  pressed?: boolean;
  disabled?: boolean;
  small?: boolean;
}

/** An icon's button that passes on what a menu or a popover gives to its target. The help feature shows its name. */
export function IconTarget({
  label,
  icon: Glyph,
  shortcut,
  pressed,
  small,
  ...button
}: Face & { shortcut?: string } & ComponentProps<'button'>): ReactNode {
  return (
    <ActionIcon
      aria-label={label}
      aria-pressed={pressed}
      data-hint={labelWithKey({ label, keys: shortcut === undefined ? undefined : [shortcut] })}
      variant={pressed ? 'light' : 'subtle'}
      color={pressed ? undefined : 'gray'}
      bg={button.disabled ? 'transparent' : undefined}
      size={small ? 24 : 32}
      {...button}
    >
      <Glyph size={small ? 15 : 19} stroke={1.7} />
    </ActionIcon>
  );
}

const Kept = memo(IconTarget);

export function IconButton({
  label,
  icon,
  keys,
  pressed,
  disabled,
  small,
  onClick,
}: Face & { keys?: readonly string[]; onClick(): void }): ReactNode {
  return (
    <Kept {...{ label, icon, pressed, disabled, small }} shortcut={keys?.[0]} onClick={useStable(onClick)} />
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
