import './lessons.css';
import { Button, CloseButton, Group, Stack, Text, Title } from '@mantine/core';
import { IconRestore } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { LESSONS } from '../../../presets/lessons';
import { IconButton } from '../../shell/IconButton';
import { PinnedSliders } from '../../shell/PinnedSliders';
import { useControls } from '../../state/layout';
import { Measured } from './Measured';
import { Prediction } from './Prediction';
import { Prose } from './Prose';
import { closeLesson, openLesson, stage } from './reading';
import type { Reading } from './state';

function Onward({ reading }: { reading: Reading }): ReactNode {
  const { lesson, id, step, chosen } = reading;
  if (lesson.steps[step].question && chosen[step] === undefined)
    return (
      <Button key="onward" size="xs" disabled>
        Predict first
      </Button>
    );
  const course = [...LESSONS];
  const next = id && course[course.findIndex(([other]) => other === id) + 1];
  const [label, run] =
    step + 1 < lesson.steps.length
      ? ['Next', () => stage({ ...reading, step: step + 1 })]
      : next
        ? ['Next lesson', () => openLesson(next[1], next[0])]
        : ['Finish', closeLesson];
  return (
    <Button key="onward" size="xs" onClick={run}>
      {label}
    </Button>
  );
}

export default function LessonPanel({ reading }: { reading: Reading }): ReactNode {
  const { lesson, step, chosen } = reading;
  const { title, text, claims = [], question } = lesson.steps[step];
  const answered = chosen[step] !== undefined;
  const controls = useControls();
  const place = `${lesson.title} ${step}`;
  return (
    <aside className="lesson" aria-label="Lesson">
      <Group gap={4} pl="sm" pr={6} py={6} wrap="nowrap" className="lesson-head">
        <Text size="xs" fw={600} c="dimmed" flex={1} lineClamp={2}>
          {lesson.title}
        </Text>
        <IconButton
          label="Start this step again"
          icon={IconRestore}
          onClick={() => stage({ ...reading, chosen: { ...chosen, [step]: undefined } })}
        />
        <CloseButton aria-label="Close the lesson" onClick={closeLesson} />
      </Group>
      <Stack
        key={place}
        className="scrolling"
        flex={1}
        gap="xs"
        p="sm"
        tabIndex={0}
        role="group"
        aria-label={title}
      >
        <Title order={2} size="1.05rem">
          {title}
        </Title>
        <Prose>{text}</Prose>
        {question && (
          <Prediction
            question={question}
            chosen={chosen[step]}
            onChoose={(choice) => stage({ ...reading, chosen: { ...chosen, [step]: choice } })}
          />
        )}
        {controls === 'full' && (answered || !question) && <PinnedSliders />}
      </Stack>
      <Measured
        key={`${place} measured`}
        claims={[...claims, ...(question?.claims ?? [])]}
        answered={answered}
      />
      <Group justify="space-between" p="xs" wrap="nowrap" className="lesson-foot">
        <Button
          size="xs"
          variant="default"
          disabled={step === 0}
          onClick={() => stage({ ...reading, step: step - 1 })}
        >
          Back
        </Button>
        <Text size="xs" c="dimmed" data-testid="lesson-step">
          {step + 1} of {lesson.steps.length}
        </Text>
        <Onward reading={reading} />
      </Group>
    </aside>
  );
}
