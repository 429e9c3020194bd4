import { Stack, Text, UnstyledButton } from '@mantine/core';
import { IconCheck, IconX } from '@tabler/icons-react';
import { useEffect, useRef, type ReactNode } from 'react';
import type { Question } from '../../../presets/lessons/lesson';
import { Line, Prose } from './Prose';

interface Props {
  question: Question;
  chosen?: number;
  onChoose(choice: number): void;
}

export function Prediction({
  question: { text, choices, answer, explanation },
  chosen,
  onChoose,
}: Props): ReactNode {
  const answered = chosen !== undefined;
  const verdict = useRef<HTMLDivElement>(null);
  useEffect(() => void (answered && verdict.current?.scrollIntoView({ block: 'nearest' })), [answered]);
  return (
    <Stack gap={6} role="group" aria-label="Your prediction">
      <Text size="xs" fw={700} c="var(--lab-accent)">
        Predict
      </Text>
      <Prose>{text}</Prose>
      {choices.map((choice, k) => {
        const outcome = answered && (k + 1 === answer ? 'right' : k + 1 === chosen && 'wrong');
        return (
          <UnstyledButton
            key={k}
            className="choice"
            data-outcome={outcome || undefined}
            aria-disabled={answered}
            onClick={() => answered || onChoose(k + 1)}
          >
            <span>
              <Line>{choice}</Line>
            </span>
            {outcome === 'right' && <IconCheck size="1.1rem" role="img" aria-label="The answer" />}
            {outcome === 'wrong' && <IconX size="1.1rem" role="img" aria-label="Your choice" />}
          </UnstyledButton>
        );
      })}
      <div ref={verdict} role="status">
        {answered && <Prose>{`**${chosen === answer ? 'Right.' : 'Not quite.'}** ${explanation}`}</Prose>}
      </div>
    </Stack>
  );
}
