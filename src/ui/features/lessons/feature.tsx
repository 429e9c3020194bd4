import { Button } from '@mantine/core';
import { IconSchool } from '@tabler/icons-react';
import { lazy, type ReactNode } from 'react';
import type { Feature } from '../../feature';
import { dialogAction } from '../../shell/dialogs';
import { useLesson } from './state';

const LessonPanel = lazy(() => import('./LessonPanel'));

const LIST = dialogAction('Lessons', () => import('./LessonList'));

const Door = (): ReactNode => (
  <Button variant="light" size="xs" leftSection={<IconSchool size={16} />} onClick={LIST.run}>
    {LIST.label}
  </Button>
);

function Aside(): ReactNode {
  const reading = useLesson((state) => state.reading);
  return reading && <LessonPanel reading={reading} />;
}

export default { rank: 6, doors: Door, aside: Aside, actions: [LIST] } satisfies Feature;
