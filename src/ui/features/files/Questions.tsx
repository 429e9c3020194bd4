import { Button, Group, Modal, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Sketch } from '../../../formats/sketch';
import { readAgain } from './open-file';
import { useFiles } from './state';

const close = (): void => useFiles.setState({ leaking: undefined, waiting: undefined });

function Gaps({ sketch: { viewBox, lines, gaps }, solid }: { sketch: Sketch; solid: boolean }): ReactNode {
  const drawn = { fill: 'none', strokeLinecap: 'round', vectorEffect: 'non-scaling-stroke' } as const;
  return (
    <svg
      viewBox={viewBox}
      width="100%"
      height={280}
      role="img"
      aria-label="The geometry, with its gaps marked in red"
    >
      <path
        d={lines}
        {...drawn}
        stroke="currentColor"
        strokeWidth={solid ? (lines.length > 1e5 ? 0.2 : 0.7) : 1.5}
        opacity={0.7}
      />
      <path
        d={gaps}
        {...drawn}
        stroke="var(--mantine-color-red-filled)"
        strokeWidth={gaps.length > 500 ? 5 : 10}
      />
    </svg>
  );
}

interface QuestionProps {
  title: string;
  action: string;
  run(): void;
  children: ReactNode;
}

function Question({ title, action, run, children }: QuestionProps): ReactNode {
  return (
    <Modal
      opened
      onClose={close}
      title={title}
      size="lg"
      centered
      withCloseButton={false}
      styles={{ title: { fontWeight: 600 } }}
    >
      <Stack gap="sm" style={{ overflowWrap: 'anywhere' }}>
        {children}
        <Group justify="end" gap="xs">
          <Button variant="default" onClick={close}>
            Cancel
          </Button>
          <Button data-autofocus onClick={run}>
            {action}
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}

/** What must be settled before a file can enter the scene. */
export default function Questions({ chooseFiles }: { chooseFiles(): void }): ReactNode {
  const { leaking, waiting } = useFiles();
  if (waiting) {
    return (
      <Question title="The scene needs its geometry" action="Choose files" run={chooseFiles}>
        <Text size="sm">
          Choose or drop {waiting.missing.join(' and ')}. The geometry then becomes part of the scene.
        </Text>
      </Question>
    );
  }
  if (!leaking) return null;
  const { fileName, kind, sketch, warnings } = leaking.found;
  return (
    <Question
      title={`${fileName} has gaps`}
      action={kind === 'mesh' ? 'Cap the gaps' : 'Close the gaps'}
      run={() => void readAgain(leaking, { cap: true })}
    >
      {sketch && <Gaps sketch={sketch} solid={kind === 'mesh'} />}
      <Text size="sm">{warnings.join(' ')} It must be closed to have an inside.</Text>
    </Question>
  );
}
