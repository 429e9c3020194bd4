import { Popover, Title } from '@mantine/core';
import { IconMaximize, IconPin, IconQrcode, IconX } from '@tabler/icons-react';
import { lazy, Suspense, useState, type ReactNode } from 'react';
import { problemOf } from '../../engine/problems';
import { Tex } from '../forms/Tex';
import { setPresenting } from '../state/layout';
import { useScene } from '../state/scene';
import { IconButton, IconTarget } from './IconButton';
import { PinChooser } from './PinChooser';
import { PinnedSliders } from './PinnedSliders';

const RoomCode = lazy(() => import('../features/share/RoomCode'));

function toggleFullScreen(): void {
  if (document.fullscreenElement) void document.exitFullscreen();
  else void document.documentElement.requestFullscreen();
}

/** What surrounds the picture in a lecture: the title, the equation and the pinned sliders. */
export default function Presentation(): ReactNode {
  const title = useScene(({ scene }) => scene.title);
  const equation = useScene(({ scene }) => problemOf(scene.problem).equation);
  const [coding, setCoding] = useState(false);
  return (
    <>
      <header className="top-bar">
        <Title order={1} size="1.15rem" className="headline" data-testid="title">
          {title ?? 'Meshless Lab'}
        </Title>
        <div className="headline equation wide-only">
          <Tex>{equation}</Tex>
        </div>
        <Popover position="bottom-end" shadow="md">
          <Popover.Target>
            <IconTarget label="Pin sliders" icon={IconPin} />
          </Popover.Target>
          <Popover.Dropdown p="sm" mah="80dvh" className="scrolling">
            <PinChooser columns={1} />
          </Popover.Dropdown>
        </Popover>
        <IconButton label="QR code for the room" icon={IconQrcode} onClick={() => setCoding(true)} />
        {document.fullscreenEnabled && (
          <IconButton label="Full screen" icon={IconMaximize} onClick={toggleFullScreen} />
        )}
        <IconButton
          label="End the presentation"
          keys={['Escape']}
          icon={IconX}
          onClick={() => setPresenting(false)}
        />
      </header>
      <PinnedSliders />
      <Suspense>{coding && <RoomCode onClose={() => setCoding(false)} />}</Suspense>
    </>
  );
}
