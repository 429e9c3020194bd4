import { Button, type ButtonProps } from '@mantine/core';
import type { Icon } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { openDrawer, useUi } from '../state/ui';

interface Toggle {
  pressed: boolean;
  onClick(): void;
}

/** Makes a `ToggleButton` or an `IconButton` open and close a drawer. */
export function useDrawerToggle(id: string): Toggle {
  const pressed = useUi(({ drawer }) => drawer === id);
  return { pressed, onClick: () => openDrawer(pressed ? undefined : id) };
}

type Props = ButtonProps & { icon?: Icon };

/** A button with words, which is filled while it is pressed. */
export function ToggleButton({ pressed, icon: Glyph, ...props }: Props & Toggle): ReactNode {
  return (
    <Button
      size="xs"
      px={10}
      flex="none"
      variant={pressed ? 'filled' : 'light'}
      aria-pressed={pressed}
      leftSection={Glyph && <Glyph size={15} />}
      {...props}
    />
  );
}

export function DrawerButton({ drawer, ...props }: Props & { drawer: string }): ReactNode {
  return <ToggleButton {...useDrawerToggle(drawer)} {...props} />;
}
