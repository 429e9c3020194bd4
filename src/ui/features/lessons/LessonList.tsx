import { Button, Group, SimpleGrid, Stack, Text, ThemeIcon, UnstyledButton } from '@mantine/core';
import type { ReactNode } from 'react';
import { findLesson, LESSONS } from '../../../presets/lessons';
import { lessonText } from '../../../presets/lessons/lesson-file';
import { Dialog } from '../../shell/Dialog';
import { download } from '../files/download';
import { chooseFiles } from '../files/FileMenus';
import { openLesson } from './reading';

const saveModel = (): void =>
  download('lesson.json', new Blob([lessonText(findLesson('polynomials'))], { type: 'application/json' }));

export default function LessonList({ onClose }: { onClose(): void }): ReactNode {
  const openOwn = (): void => {
    onClose();
    chooseFiles();
  };
  return (
    <Dialog title="Lessons" size={860} onClose={onClose}>
      <Stack gap="sm">
        <Text size="sm" c="dimmed">
          Each takes about five minutes. You predict what will happen, and then the lab tries it.
        </Text>
        <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="xs" verticalSpacing="xs">
          {[...LESSONS].map(([id, lesson], k) => (
            <UnstyledButton
              key={id}
              className="floating list-row"
              px="sm"
              py={8}
              onClick={() => openLesson(lesson, id)}
            >
              <ThemeIcon variant="light" radius="xl" fz="sm" fw={600} mr={4} aria-hidden>
                {k + 1}
              </ThemeIcon>
              <div>
                <Text size="sm" fw={600}>
                  {lesson.title}
                </Text>
                <Text size="xs" c="dimmed">
                  {lesson.summary}
                </Text>
              </div>
            </UnstyledButton>
          ))}
        </SimpleGrid>
        <Group gap="xs">
          <Text size="xs" c="dimmed" flex="1 0 14rem">
            A lesson of your own is one JSON file.
          </Text>
          <Button size="xs" variant="default" onClick={saveModel}>
            Save one to start from
          </Button>
          <Button size="xs" variant="default" onClick={openOwn}>
            Open a lesson file
          </Button>
        </Group>
      </Stack>
    </Dialog>
  );
}
