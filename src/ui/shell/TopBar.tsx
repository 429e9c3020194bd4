import { Divider, Text, Title, useComputedColorScheme, useMantineColorScheme } from '@mantine/core';
import { IconArrowBackUp, IconArrowForwardUp, IconMoon, IconSun } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { REDO, UNDO } from '../actions';
import { slot } from '../features';
import { THEME } from '../state/layout';
import { useScene } from '../state/scene';
import { OpenDialog } from './dialogs';
import { IconButton } from './IconButton';

export function TopBar(): ReactNode {
  const title = useScene((state) => state.scene.title);
  const canUndo = useStore(useScene.temporal, (history) => history.pastStates.length > 0);
  const canRedo = useStore(useScene.temporal, (history) => history.futureStates.length > 0);
  const { setColorScheme } = useMantineColorScheme();
  const dark = useComputedColorScheme() === 'dark';
  return (
    <header className="top-bar">
      <img src="./icon.svg" alt="" width={26} height={26} />
      <Title order={1} size={17} mr="sm" className="wide-only">
        Meshless Lab
      </Title>
      {slot((feature) => feature.doors, {})}
      <Divider orientation="vertical" my={12} />
      <IconButton {...UNDO} icon={IconArrowBackUp} onClick={UNDO.run} disabled={!canUndo} />
      <IconButton {...REDO} icon={IconArrowForwardUp} onClick={REDO.run} disabled={!canRedo} />
      <Text flex={1} ta="center" size="sm" fw={500} truncate data-testid="title">
        {title}
      </Text>
      {slot((feature) => feature.topBar, {})}
      {!THEME && (
        <IconButton
          label={dark ? 'Light theme' : 'Dark theme'}
          icon={dark ? IconSun : IconMoon}
          onClick={() => setColorScheme(dark ? 'light' : 'dark')}
        />
      )}
      <OpenDialog />
    </header>
  );
}
