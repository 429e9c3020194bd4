import { Button } from '@mantine/core';
import { IconSchool } from '@tabler/icons-react';
import { lazy, Suspense, type ReactNode } from 'react';
import type { Action, Feature } from '../../feature';
import { useLayout } from '../../state/layout';
import { showList, useLesson } from './state';

const LessonList = lazy(() => import('./LessonList'));
const LessonPanel = lazy(() => import('./LessonPanel'));

const LIST: Action = {
  label: 'Lessons',
  enabled: () => !useLayout.getState().presenting,
  run: () => showList(true),
};

function Door(): ReactNode {
  const listing = useLesson((state) => state.listing);
  return (
    <>
      <Button variant="light" size="xs" flex="none" leftSection={<IconSchool size={16} />} onClick={LIST.run}>
        {LIST.label}
      </Button>
      <Suspense>{listing && <LessonList />}</Suspense>
    </>
  );
}

function Aside(): ReactNode {
  const reading = useLesson((state) => state.reading);
  return reading && <LessonPanel reading={reading} />;
}

export default { rank: 6, doors: Door, aside: Aside, actions: [LIST] } satisfies Feature;
