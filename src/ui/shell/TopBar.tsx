import { Divider, Text, Title, useComputedColorScheme, useMantineColorScheme } from '@mantine/core';
import { IconArrowBackUp, IconArrowForwardUp, IconDots, IconMoon, IconSun } from '@tabler/icons-react';
import { useState, type MouseEvent, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { REDO, UNDO } from '../actions';
import { slot } from '../features';
import { THEME } from '../state/layout';
import { useScene } from '../state/scene';
import { OpenDialog } from './dialogs';
import { IconButton, IconTarget } from './IconButton';

/** In a narrow bar they fold into a list, which stays open under a menu of its own. */
function Commands({ children }: { children: ReactNode }): ReactNode {
  const [open, setOpen] = useState(false);
  const onClick = ({ target }: MouseEvent): void => {
    if (target instanceof Element && !target.closest('[aria-haspopup]')) setOpen(false);
  };
  return (
    <>
      <IconTarget
        className="unfold"
        label="More commands"
        icon={IconDots}
        aria-expanded={open}
        onClick={() => setOpen(!open)}
      />
      <div className="commands" data-open={open || undefined} onClick={onClick}>
        {children}
      </div>
    </>
  );
}

export function TopBar(): ReactNode {
  const title = useScene((state) => state.scene.title);
  const canUndo = useStore(useScene.temporal, (history) => history.pastStates.length > 0);
  const canRedo = useStore(useScene.temporal, (history) => history.futureStates.length > 0);
  const { setColorScheme } = useMantineColorScheme();
  const dark = useComputedColorScheme() === 'dark';
  return (
    <header className="top-bar main-bar">
      <img src="./icon.svg" alt="" width={26} height={26} />
      <Title order={1} size={17} mr="sm">
        Meshless Lab
      </Title>
      {slot((feature) => feature.doors, {})}
      <Divider orientation="vertical" my={12} />
      <IconButton {...UNDO} icon={IconArrowBackUp} onClick={UNDO.run} disabled={!canUndo} />
      <IconButton {...REDO} icon={IconArrowForwardUp} onClick={REDO.run} disabled={!canRedo} />
      <Text flex={1} ta="center" size="sm" fw={500} truncate data-testid="title">
        {title}
      </Text>
      <Commands>
        {slot((feature) => feature.topBar, {})}
        {!THEME && (
          <IconButton
            label={dark ? 'Light theme' : 'Dark theme'}
            icon={dark ? IconSun : IconMoon}
            onClick={() => setColorScheme(dark ? 'light' : 'dark')}
          />
        )}
      </Commands>
      <OpenDialog />
    </header>
  );
}
