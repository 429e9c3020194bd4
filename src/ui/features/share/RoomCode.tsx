import { Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Dialog } from '../../shell/Dialog';
import { IS_LOCAL, useLink } from './links';
import { LONGEST_IN_CODE, QrCode } from './QrCode';

/** The QR code, as large as the screen allows. */
export default function RoomCode({ onClose }: { onClose(): void }): ReactNode {
  const link = useLink();
  const text = link?.fragment && link.base + link.fragment;
  const local = IS_LOCAL && link?.base.startsWith(location.origin);
  return (
    <Dialog fullScreen title="Scan to open this scene" onClose={onClose}>
      <Stack align="center" gap={4}>
        {text && text.length <= LONGEST_IN_CODE ? (
          <QrCode text={text} size={`min(100vw - 2rem, 100dvh - ${local ? 6.5 : 5}rem)`} />
        ) : (
          link && <Text>This scene is too large for a QR code. Share offers it as a link or a file.</Text>
        )}
        {local && (
          <Text size="xs" c="dimmed">
            Other devices cannot reach this copy of the lab. Give the address of a public one under Share.
          </Text>
        )}
      </Stack>
    </Dialog>
  );
}
