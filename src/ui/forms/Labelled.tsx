import { Box, Button, Group, Stack, Text, UnstyledButton } from '@mantine/core';
import { IconChevronDown, IconChevronRight } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import type { Notice } from '../../engine/errors';
import { withRemedy } from '../../scene/remedies';
import { edit, useScene } from '../state/scene';

/** The help feature shows `help`, for this label and for the controls in its frame. */
export function Label({ label, help }: { label: string; help?: string }): ReactNode {
  return (
    <Text size="xs" fw={600} w="fit-content" data-help={help} style={{ cursor: help ? 'help' : undefined }}>
      {label}
    </Text>
  );
}

export function RemedyButton({ notice: { remedy } }: { notice: Notice }): ReactNode {
  const scene = useScene((state) => state.scene);
  // Not every corner can be rounded.
  const useful =
    remedy &&
    (!remedy.round ||
      withRemedy(scene, {
        ...remedy,
        round: { ...remedy.round, corners: remedy.round.corners.slice(0, 20) },
      }) !== scene);
  return (
    useful && (
      <Button size="compact-xs" variant="light" onClick={() => edit((old) => withRemedy(old, remedy))}>
        {remedy.label}
      </Button>
    )
  );
}

/** A message beside its cause. */
export function Fault({ notice }: { notice: Notice | undefined }): ReactNode {
  if (!notice) return null;
  return (
    <Stack gap={4} align="start" mt={4} data-testid="fault">
      <Text size="xs" c="var(--mantine-color-error)" style={{ overflowWrap: 'anywhere' }}>
        {notice.message}
      </Text>
      <RemedyButton notice={notice} />
    </Stack>
  );
}

interface Props {
  label: string;
  help?: string;
  /** Sits on the label's line. */
  beside?: ReactNode;
  fault?: Notice;
  children?: ReactNode;
}

/** The frame of one control. */
export function Labelled({ label, help, beside, fault, children }: Props): ReactNode {
  return (
    <Box data-labelled>
      <Group justify="space-between" wrap="nowrap" gap="xs" mb={children ? 3 : 0}>
        <Label label={label} help={help} />
        {beside}
      </Group>
      {children}
      <Fault notice={fault} />
    </Box>
  );
}

/** Controls that fold away. `forced` holds them open, as when one has an error. */
export function Folded({
  label = 'More',
  forced = false,
  children,
}: {
  label?: string;
  forced?: boolean;
  children: ReactNode;
}): ReactNode {
  const [chosen, setChosen] = useState(false);
  const open = chosen || forced;
  const Chevron = open ? IconChevronDown : IconChevronRight;
  return (
    <Stack gap="sm">
      <UnstyledButton
        aria-expanded={open}
        onClick={() => setChosen(!open)}
        c="dimmed"
        fz="xs"
        fw={600}
        display="flex"
        style={{ alignItems: 'center', gap: 4 }}
      >
        <Chevron size={14} />
        {label}
      </UnstyledButton>
      {open && children}
    </Stack>
  );
}
