import { Button } from '@mantine/core';
import { IconLayoutGrid } from '@tabler/icons-react';
import { lazy, Suspense, type ReactNode } from 'react';
import { create } from 'zustand';
import type { Action, Feature } from '../../feature';
import { useLayout } from '../../state/layout';

const Gallery = lazy(() => import('./Gallery'));

const useGallery = create(() => ({ open: false }));

const OPEN: Action = {
  label: 'Examples',
  enabled: () => !useLayout.getState().presenting,
  run: () => useGallery.setState({ open: true }),
};

function Door(): ReactNode {
  const { open } = useGallery();
  return (
    <>
      <Button
        variant="light"
        size="xs"
        flex="none"
        leftSection={<IconLayoutGrid size={16} />}
        onClick={OPEN.run}
      >
        {OPEN.label}
      </Button>
      <Suspense>{open && <Gallery onClose={() => useGallery.setState({ open: false })} />}</Suspense>
    </>
  );
}

export default { rank: 5, doors: Door, actions: [OPEN] } satisfies Feature;
