import { Box, Button, Center, Group, Loader, NativeSelect, Stack, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type trialNodes from '../../../../workers/queries/trial-nodes';
import type { Trial } from '../../../../workers/queries/trial-nodes';
import { figureRows, MEASURES, type MeasureName } from '../../../engine/nodes/quality/measures';
import { NODE_OPTIONS } from '../../../engine/nodes/settings';
import { formatCount } from '../../../engine/text';
import type { Look } from '../../../viewer/look';
import { niceStep } from '../../../viewer/ticks';
import type { Viewer } from '../../../viewer/viewer';
import { useQuery, type Asked } from '../../engine/use-query';
import { Figures } from '../../forms/Figures';
import { currentScene, setKeys, useScene } from '../../state/scene';
import { openDrawer, useView } from '../../state/ui';
import { useDark, useLayer, useViewer } from '../../viewport/hooks';
import { ColorBar } from '../../viewport/Legend';
import { LinkedView, useOutline } from '../../viewport/LinkedView';
import { nodeDots } from './node-dots';
import { MEASURE_CHOICES, useMeasureName } from './state';

interface Recipe {
  generator: string;
  repel: number;
}

const GENERATORS = Object.entries(NODE_OPTIONS.generator.choices).map(([value, label]) => ({ value, label }));
const SWEEPS = [0, 5, 20, 50, 100];
/** A solid is compared in a slab through its middle. */
const SLAB = { axis: 1, fraction: 0.5, thickness: 1.5 };

function useTrial(recipe: Recipe, measure: MeasureName): Asked<Trial> {
  const scene = useScene((state) => state.scene);
  const experiment = { ...scene, nodes: { ...scene.nodes, ...recipe } };
  return useQuery<typeof trialNodes>('trial-nodes', { experiment, measure }, [scene, recipe, measure]);
}

function TrialLayers({ trial: { geometry, report }, look }: { trial: Trial; look: Look }): ReactNode {
  const viewer = useViewer();
  const { origin, dimension } = geometry;
  useLayer(() => nodeDots(geometry, report.values, viewer.look, dimension === 3 ? SLAB : undefined), origin, [
    geometry,
  ]);
  useOutline(geometry, look);
  return null;
}

interface PaneProps {
  side: string;
  recipe: Recipe;
  onChange(recipe: Recipe): void;
  trial: Asked<Trial>;
  look: Look;
  /** The viewers whose cameras move together. */
  linked: Set<Viewer>;
}

function Pane({
  side,
  recipe,
  onChange,
  trial: { answer, error, pending },
  look,
  linked,
}: PaneProps): ReactNode {
  const figures = pending ? undefined : answer?.figures;
  const remark = error ?? answer?.warnings.at(0);
  const sweeps = [...new Set([...SWEEPS, recipe.repel])].map((count) => ({
    value: String(count),
    label: count ? `${count} repel sweeps` : 'No repulsion',
  }));
  const adopt = (): void => {
    setKeys({ 'nodes.generator': recipe.generator, 'nodes.repel': recipe.repel || undefined });
    openDrawer(undefined);
  };
  return (
    <Stack flex={1} miw={0} gap={6} role="group" aria-label={`${side} nodes`}>
      <Group gap={6} wrap="nowrap">
        <NativeSelect
          flex={1}
          size="xs"
          aria-label={`${side} generator`}
          data={GENERATORS}
          value={recipe.generator}
          onChange={(event) => onChange({ ...recipe, generator: event.currentTarget.value })}
        />
        <NativeSelect
          size="xs"
          aria-label={`${side} repulsion`}
          data={sweeps}
          value={String(recipe.repel)}
          onChange={(event) => onChange({ ...recipe, repel: Number(event.currentTarget.value) })}
        />
        <Button size="xs" variant="light" disabled={error !== undefined} onClick={adopt}>
          Use these
        </Button>
      </Group>
      <Box
        flex={1}
        mih={160}
        pos="relative"
        bg={look.map === 'diverging' && !look.dark ? 'gray.5' : 'var(--lab-stage)'}
        bdrs="sm"
        style={{ overflow: 'hidden' }}
      >
        <LinkedView linked={linked}>{answer && <TrialLayers trial={answer} look={look} />}</LinkedView>
        {pending && (
          <Center className="fill overlay">
            <Loader size="sm" />
          </Center>
        )}
        {remark && (
          <Text
            className="floating"
            role={error ? 'alert' : 'status'}
            size="xs"
            p={6}
            pos="absolute"
            top={6}
            left={6}
            right={6}
          >
            {remark.message}
          </Text>
        )}
      </Box>
      <Figures rows={[['nodes', figures ? formatCount(figures.count) : '…'], ...figureRows(figures)]} />
    </Stack>
  );
}

/** The scene's own recipe, and a rival. */
function firstRecipes(): Recipe[] {
  const { generator = NODE_OPTIONS.generator.default, repel } = currentScene().nodes ?? {};
  return [
    { generator: String(generator), repel: typeof repel === 'number' ? repel : 0 },
    { generator: generator === 'dithered-tree' ? NODE_OPTIONS.generator.default : 'dithered-tree', repel: 0 },
  ];
}

/** Two generators on the same domain and spacing, with one camera and one colour scale. */
export default function Compare(): ReactNode {
  const [recipes, setRecipes] = useState(firstRecipes);
  const [measure, setMeasure] = useState(useMeasureName() ?? 'farToNear');
  const [linked] = useState(() => new Set<Viewer>());
  const trials = [useTrial(recipes[0], measure), useTrial(recipes[1], measure)];
  const { colorMap } = useView();
  const { label, signed } = MEASURES[measure];
  const ends = trials
    .flatMap(({ answer }) => answer?.report.usual ?? [])
    .flatMap((end) => (signed ? [end, -end] : [end]));
  const range =
    ends.length > 0 ? ([Math.min(...ends) - 1e-3, Math.max(...ends) + 1e-3] as const) : ([0, 1] as const);
  const look: Look = {
    range,
    map: signed ? 'diverging' : colorMap,
    contourStep: 0,
    height: 0,
    dark: useDark(),
  };
  return (
    <Stack mih="100%" gap={6} px="sm" pb={4}>
      <Group flex={1} align="stretch" wrap="nowrap">
        {['Left', 'Right'].map((side, k) => (
          <Pane
            key={side}
            side={side}
            recipe={recipes[k]}
            onChange={(recipe) => setRecipes(recipes.with(k, recipe))}
            trial={trials[k]}
            look={look}
            linked={linked}
          />
        ))}
      </Group>
      <Group justify="center" gap={8}>
        <NativeSelect
          size="xs"
          aria-label="Measure"
          data={MEASURE_CHOICES}
          value={measure}
          onChange={(event) => setMeasure(event.currentTarget.value as MeasureName)}
        />
        <ColorBar label={label} range={range} map={look.map} tickStep={niceStep((range[1] - range[0]) / 7)} />
      </Group>
    </Stack>
  );
}
