import { Center, Text } from '@mantine/core';
import { useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { Viewer } from '../../viewer/viewer';
import { slot } from '../features';
import { later } from '../shell/later';
import { isOutOfDate, useLab } from '../state/lab';
import { ALLOWED, useControls } from '../state/layout';
import { useUi } from '../state/ui';
import { Grid } from './Grid';
import { ViewerContext } from './hooks';
import { Legend } from './Legend';
import { mainViewer } from './main-viewer';
import { PictureLayers } from './PictureLayers';

const extra = later(() => import('./extras'));
const Inspector = extra('Inspector');
const StencilOverlay = extra('StencilOverlay');
const BoundaryLayers = extra('BoundaryLayers');
const Marks = extra('Marks');
const Notices = extra('Notices');
const Pointing = extra('Pointing');
const ViewTools = extra('ViewTools');

export function Viewport(): ReactNode {
  const [surface, canvas, under, over] = [
    useRef<HTMLDivElement>(null),
    useRef<HTMLDivElement>(null),
    useRef<HTMLDivElement>(null),
    useRef<HTMLDivElement>(null),
  ];
  const [parts, setParts] = useState<
    { viewer: Viewer; under: HTMLElement; over: HTMLElement } | 'unsupported'
  >();
  const outOfDate = useLab(isOutOfDate);
  const controls = useControls();
  const inspecting = useUi((state) => ALLOWED === 'full' && state.selection !== undefined);
  const tool = useUi((state) => state.tool);

  useLayoutEffect(() => {
    if (!surface.current || !canvas.current || !under.current || !over.current) return undefined;
    try {
      const viewer = (mainViewer.current = new Viewer(canvas.current, surface.current));
      setParts({ viewer, under: under.current, over: over.current });
      return () => viewer.dispose();
    } catch {
      setParts('unsupported');
      return undefined;
    }
  }, [surface, canvas, under, over]);

  return (
    <div className="viewport" data-inspecting={inspecting || undefined}>
      <div ref={surface} className="fill surface" data-testid="picture" data-tool={tool}>
        <div ref={under} className="fill overlay" />
        <div
          ref={canvas}
          className={outOfDate ? 'fill out-of-date' : 'fill'}
          role="img"
          aria-label="The domain and the solution"
        />
        <div ref={over} className="fill overlay" />
      </div>
      {parts === 'unsupported' && (
        <Center className="fill" p="xl">
          <Text role="alert">
            This browser cannot draw with WebGL 2, which the picture needs. Turn on hardware acceleration, or
            use a current browser.
          </Text>
        </Center>
      )}
      {typeof parts === 'object' && (
        <ViewerContext value={parts.viewer}>
          {createPortal(<Grid />, parts.under)}
          <PictureLayers />
          <BoundaryLayers />
          {createPortal(
            <>
              {slot((feature) => feature.overlay, {})}
              <Marks />
              <StencilOverlay />
              <Pointing />
            </>,
            parts.over,
          )}
          <div className="tool-strip">
            {controls === 'full' && slot((feature) => feature.tools, {})}
            {controls !== 'none' && <ViewTools />}
          </div>
          <Legend />
          <Notices />
          {ALLOWED === 'full' && <Inspector />}
        </ViewerContext>
      )}
    </div>
  );
}
