import { Button, Flex, Group, SegmentedControl, Stack, Text, TextInput, UnstyledButton } from '@mantine/core';
import { useClipboard } from '@mantine/hooks';
import { IconCheck, IconCopy, IconDownload } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { formatCount } from '../../../engine/text';
import { usePlayback } from '../../engine/playback';
import { Dialog } from '../../shell/Dialog';
import { PinChooser } from '../../shell/PinChooser';
import { CONTROLS, type Controls } from '../../state/layout';
import { saveScene } from '../files/save-file';
import { baseOf, embedCode, IS_LOCAL, LONGEST_LINK, useLink, usePublicAddress, type Link } from './links';
import { LONGEST_IN_CODE, QrCode } from './QrCode';
import RoomCode from './RoomCode';

/** Some mail and chat programs cut a link that is longer. */
const SAFE_LENGTH = 2000;
const LABELS: Record<Controls, string> = {
  full: 'All controls',
  sliders: 'Sliders only',
  none: 'No controls',
};

const Note = ({ children }: { children: ReactNode }): ReactNode => (
  <Text size="xs" c="dimmed">
    {children}
  </Text>
);

function Copyable({ label, text }: { label: string; text: string }): ReactNode {
  const { copy, copied, error } = useClipboard();
  const Glyph = copied ? IconCheck : IconCopy;
  return (
    <div>
      <Group gap={6} wrap="nowrap">
        <TextInput
          size="xs"
          flex={1}
          aria-label={label}
          readOnly
          value={text}
          onFocus={(event) => event.currentTarget.select()}
        />
        <Button
          size="xs"
          w={96}
          flex="none"
          data-autofocus
          aria-label={`Copy the ${label.toLowerCase()}`}
          leftSection={<Glyph size={15} />}
          onClick={() => copy(text)}
        >
          {copied ? 'Copied' : 'Copy'}
        </Button>
      </Group>
      {error && <Note>The browser refused. Click the text and copy it yourself.</Note>}
    </div>
  );
}

const FileOffer = ({ link }: { link: Link }): ReactNode => (
  <Button
    size="xs"
    variant="light"
    w="fit-content"
    leftSection={<IconDownload size={15} />}
    onClick={() => saveScene(link.scene)}
  >
    Download the scene as a file
  </Button>
);

function PublicAddress(): ReactNode {
  const [text, setText] = usePublicAddress();
  return (
    <TextInput
      size="xs"
      label="Address of a public copy"
      description="This copy runs on your computer, so others cannot open links to it."
      placeholder="https://example.edu/lab/"
      value={text}
      error={text !== '' && !baseOf(text) && 'Give a whole address, starting with https://'}
      onChange={(event) => setText(event.currentTarget.value)}
    />
  );
}

function Embedding({ link }: { link: Link }): ReactNode {
  const [controls, setControls] = useState<Controls>('sliders');
  return (
    <Stack gap={8} pt="sm" style={{ borderTop: '1px solid var(--lab-line)' }}>
      <Group justify="space-between" gap={6}>
        <Text size="sm" fw={600}>
          Embed in a page
        </Text>
        <SegmentedControl
          size="xs"
          aria-label="Controls of the embed"
          transitionDuration={0}
          data={CONTROLS.map((value) => ({ value, label: LABELS[value] }))}
          value={controls}
          onChange={(value) => setControls(value as Controls)}
        />
      </Group>
      <Copyable label="Embed code" text={embedCode(link, controls)} />
      {controls === 'sliders' && (
        <>
          <Note>The sliders that it shows, which a presentation shows too:</Note>
          <PinChooser columns={2} />
        </>
      )}
    </Stack>
  );
}

function Sharing({ link, enlarge }: { link: Link; enlarge(): void }): ReactNode {
  const edited = usePlayback((state) => state.playhead?.edited);
  const text = link.base + link.fragment;
  return (
    <Stack gap="sm">
      <Flex gap="md" direction={{ base: 'column', xs: 'row' }}>
        <Stack gap={8} flex={1}>
          <Copyable label="Link" text={text} />
          <Note>It holds the whole scene and your view of it. Nothing is uploaded.</Note>
          {edited && <Note>It runs from the start, without what you painted or changed on the way.</Note>}
          {text.length > SAFE_LENGTH && (
            <>
              <Note>
                It has {formatCount(text.length)} characters, and some mail and chat programs may cut it
                short.
                {text.length > LONGEST_IN_CODE && ' That is too many for a QR code.'}
              </Note>
              <FileOffer link={link} />
            </>
          )}
          {IS_LOCAL && <PublicAddress />}
        </Stack>
        {text.length <= LONGEST_IN_CODE && (
          <UnstyledButton mx="auto" ta="center" fz="xs" c="var(--lab-accent)" onClick={enlarge}>
            <QrCode text={text} size={200} />
            Enlarge for the room
          </UnstyledButton>
        )}
      </Flex>
      <Embedding link={link} />
    </Stack>
  );
}

export default function ShareDialog({ onClose }: { onClose(): void }): ReactNode {
  const link = useLink();
  const [enlarged, setEnlarged] = useState(false);
  if (!link) return null;
  if (enlarged) return <RoomCode onClose={onClose} />;
  return (
    <Dialog title="Share" size={660} onClose={onClose}>
      {link.fragment ? (
        <Sharing link={link} enlarge={() => setEnlarged(true)} />
      ) : (
        <Stack gap="sm">
          <Text size="sm">
            This scene is too large for a link, which may have {formatCount(LONGEST_LINK)} characters. Send
            the file: dropped on the lab, it opens with the same view.
          </Text>
          <FileOffer link={link} />
        </Stack>
      )}
    </Dialog>
  );
}
