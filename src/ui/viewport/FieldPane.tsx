import { Box, Center, Stack, Text } from '@mantine/core';
import { useLayoutEffect, useMemo, type ReactNode } from 'react';
import type { FieldPicture, Geometry } from '../../engine/picture/picture';
import type { ColorMap } from '../../viewer/color-maps';
import type { Look } from '../../viewer/look';
import { SheetLayer } from '../../viewer/sheet-layer';
import { niceStep } from '../../viewer/ticks';
import type { Viewer } from '../../viewer/viewer';
import { useDark, useLayer, useViewer } from './hooks';
import { ColorBar } from './Legend';
import { LinkedView, useOutline } from './LinkedView';
import { drawable } from './shown';

/** One colour scale that spans some fields. */
export function useLook(pictures: readonly (FieldPicture | undefined)[], colorMap: ColorMap): Look {
  const dark = useDark();
  const ends = pictures.flatMap((picture) => picture?.range ?? []);
  const signed = pictures.some((picture) => picture?.signed);
  const [low, high] = drawable([Math.min(...ends), Math.max(...ends)], signed);
  return useMemo(
    () => ({ range: [low, high], map: signed ? 'diverging' : colorMap, contourStep: 0, height: 0, dark }),
    [low, high, signed, colorMap, dark],
  );
}

interface Shown {
  geometry: Geometry;
  picture?: FieldPicture;
  look: Look;
}

function Layers({ geometry, picture, look }: Shown): ReactNode {
  const viewer = useViewer();
  const { sheet, origin } = geometry;
  const layer = useLayer(() => sheet && new SheetLayer(sheet, viewer.look), origin, [geometry]);
  useOutline(geometry, look);
  useLayoutEffect(() => {
    layer?.paint(picture?.onSheet);
    viewer.invalidate();
  }, [viewer, layer, picture]);
  return null;
}

/** A field with its colour bar, as one of several pictures whose cameras move together. */
export function Pane({ label, linked, ...shown }: Shown & { label: string; linked: Set<Viewer> }): ReactNode {
  const { range, map } = shown.look;
  return (
    <Stack gap={2} mih={200} role="group" aria-label={label}>
      <Box flex={1} pos="relative" bg="var(--lab-stage)" bdrs="sm" style={{ overflow: 'hidden' }}>
        <LinkedView linked={linked}>
          <Layers {...shown} />
        </LinkedView>
        <Text className="floating overlay" size="xs" fw={600} px={8} py={2} pos="absolute" top={6} left={6}>
          {label}
        </Text>
      </Box>
      <Center>
        <ColorBar label={label} range={range} map={map} tickStep={niceStep((range[1] - range[0]) / 5)} />
      </Center>
    </Stack>
  );
}
