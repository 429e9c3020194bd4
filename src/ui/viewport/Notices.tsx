import { Button, CloseButton, Group, Stack, Text } from '@mantine/core';
import { IconAlertCircle, IconAlertTriangle, IconInfoCircle } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import type { Notice } from '../../engine/errors';
import { formatCount, plural } from '../../engine/text';
import { runAnyway } from '../engine/runner';
import { RemedyButton } from '../forms/Labelled';
import { useLab } from '../state/lab';
import { useControls } from '../state/layout';
import { useIsBlank } from '../state/shapes';
import { chooseStep, dismiss, selectShape, useUi } from '../state/ui';
import { stepOf } from '../steps/step-of';

const TONES = {
  error: { icon: IconAlertCircle, color: 'var(--mantine-color-red-filled)' },
  warning: { icon: IconAlertTriangle, color: 'var(--mantine-color-orange-filled)' },
  info: { icon: IconInfoCircle, color: 'var(--lab-accent)' },
};

interface CardProps {
  tone: keyof typeof TONES;
  title?: string;
  lines: readonly string[];
  children?: ReactNode;
  onClose?(): void;
}

function Card({ tone, title, lines, children, onClose }: CardProps): ReactNode {
  const { icon: Glyph, color } = TONES[tone];
  return (
    <Group
      className="floating"
      role={tone === 'error' ? 'alert' : 'status'}
      data-tone={tone}
      gap={8}
      p={8}
      wrap="nowrap"
      align="start"
      maw="100%"
    >
      <Glyph size={18} color={color} style={{ flex: 'none' }} />
      <Stack
        gap={3}
        miw={0}
        align="start"
        className="scrolling"
        mah={180}
        style={{ overflowWrap: 'anywhere' }}
      >
        {title && (
          <Text size="xs" fw={600}>
            {title}
          </Text>
        )}
        {lines.map((line, index) => (
          <Text key={index} size="xs">
            {line}
          </Text>
        ))}
        <Group gap={6}>{children}</Group>
      </Stack>
      {onClose && <CloseButton size="sm" aria-label="Dismiss" onClick={onClose} />}
    </Group>
  );
}

const Act = ({ label, run }: { label: string; run(): void }): ReactNode => (
  <Button size="compact-xs" variant="light" onClick={run}>
    {label}
  </Button>
);

/** Leads to the control that caused a message. */
function ShowCause({ notice: { path } }: { notice: Notice }): ReactNode {
  const step = stepOf(path);
  const shape = /^domain(\.shapes\.\d+)*(?=\.|$)/.exec(path ?? '')?.[0];
  const there = useUi(
    (state) => state.step === step && (!shape || path === 'domain' || state.shape === shape),
  );
  const show = (): void => {
    if (step) chooseStep(step);
    if (shape && path !== 'domain') selectShape(shape);
  };
  const reachable = useControls() === 'full';
  return step && !there && reachable && <Act label="Show the cause" run={show} />;
}

function Warnings({ warnings }: { warnings: readonly Notice[] }): ReactNode {
  // A warning that has been read folds into a badge, but never disappears while it holds.
  const [read, setRead] = useState<string>();
  const key = warnings.map(({ path, message }) => path + message.replace(/[\d.,−]+/g, '')).join();
  if (warnings.length === 0) return null;
  if (read === key) {
    return (
      <Button
        className="floating"
        size="compact-sm"
        variant="default"
        leftSection={<IconAlertTriangle size={16} color={TONES.warning.color} />}
        onClick={() => setRead(undefined)}
      >
        {plural(warnings.length, 'warning')}
      </Button>
    );
  }
  return warnings.map((notice) => (
    <Card key={notice.message} tone="warning" lines={[notice.message]} onClose={() => setRead(key)}>
      <RemedyButton notice={notice} />
    </Card>
  ));
}

/** Errors, warnings and messages, over the picture. */
export function Notices(): ReactNode {
  const error = useLab((state) => state.error);
  const halted = useLab((state) => state.halted);
  const expected = useLab((state) => state.expected) ?? 0;
  const solved = useLab((state) => state.solved);
  const messages = useUi((state) => state.messages);
  const blank = useIsBlank();
  const title = solved ? 'The picture is out of date' : 'The scene has not been solved';
  return (
    <div className="notices">
      {messages.map(({ id, lines = [], actions = [], ...message }) => (
        <Card key={id} {...message} lines={lines} onClose={() => dismiss(id)}>
          {actions.map(({ label, run }) => (
            <Act key={label} label={label} run={() => (dismiss(id), run())} />
          ))}
        </Card>
      ))}
      {error && !blank && (
        <Card tone="error" title={title} lines={[error.message]}>
          <RemedyButton notice={error} />
          <ShowCause notice={error} />
          {!error.path && <Act label="Try again" run={runAnyway} />}
        </Card>
      )}
      {halted && (
        <Card
          tone="info"
          title={title}
          lines={[
            halted === 'cancelled'
              ? 'The run was cancelled.'
              : `This scene has about ${formatCount(Number(expected.toPrecision(2)))} nodes, and may take a while.`,
          ]}
        >
          <Act label={halted === 'cancelled' ? 'Run again' : 'Run it'} run={runAnyway} />
        </Card>
      )}
      {!error && !halted && <Warnings warnings={solved?.warnings ?? []} />}
    </div>
  );
}
