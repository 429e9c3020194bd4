import { Button, Group, NativeSelect, Stack } from '@mantine/core';
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { same } from '../../../engine/pipeline/same';
import { STUDY_KINDS, type Study, type StudyKind } from '../../../engine/studies/study';
import { Fault } from '../../forms/Labelled';
import { useLab } from '../../state/lab';
import { storeStudy, useScene, useStudies } from '../../state/scene';
import { useUi } from '../../state/ui';
import { chooseKind, KINDS, useChoice } from './kinds';
import { RecipeForm } from './RecipeForm';
import { recipeFor, withSceneKernel, type Subject } from './recipes';
import { cancelStudy, isStale, startStudy, useRunning } from './running';
import { StudyPlots } from './StudyPlots';

const settingsOf = ({ vary, set = {}, seeds }: Study): unknown => [vary, set, seeds];

function OneStudy({ kind, subject }: { kind: StudyKind; subject: Subject }): ReactNode {
  const { scene } = subject;
  const saved = useStudies(({ studies }) => studies.find((study) => study.kind === kind));
  const running = useRunning((state) => state.kind === kind);
  const fault = useRunning((state) => (state.fault?.kind === kind ? state.fault : undefined));
  const asked = useChoice((state) => state.asked);
  const [draft, setDraft] = useState<Study>();
  const fresh = useMemo(() => recipeFor(kind, subject), [kind, subject]);
  // eslint-disable-next-line react-hooks/exhaustive-deps -- a new point changes nothing that is hashed
  const stale = useMemo(() => saved !== undefined && isStale(scene, saved), [scene, saved?.fingerprint]);
  const recipe = withSceneKernel(draft ?? saved ?? fresh, subject);

  const run = (): void => {
    setDraft(undefined);
    void startStudy(recipe);
  };
  useEffect(() => {
    if (!asked) return;
    useChoice.setState({ asked: false });
    if (!saved?.points?.length && !running) void startStudy(recipe);
  });
  const chooseQuantity = (quantity: string): void => {
    if (saved) storeStudy(scene, { ...saved, quantity });
    if (draft ?? !saved) setDraft({ ...recipe, quantity });
  };
  const edited = saved && draft && !same(settingsOf(saved), settingsOf(draft));
  const doubt = stale
    ? 'The scene has changed since these runs.'
    : edited && 'Run the study to use the new settings.';
  return (
    <Group mih="100%" px="sm" pb={4} gap="md" align="stretch">
      <Stack w={244} gap={6}>
        <Group gap={6} wrap="nowrap">
          <NativeSelect
            size="xs"
            flex={1}
            aria-label="Kind of study"
            data={STUDY_KINDS.map((value) => ({ value, label: KINDS[value].label }))}
            value={kind}
            onChange={({ currentTarget }) => chooseKind(currentTarget.value as StudyKind)}
          />
          <Button
            size="xs"
            w={54}
            px={0}
            variant={running ? 'default' : 'filled'}
            onClick={running ? cancelStudy : run}
          >
            {running ? 'Stop' : 'Run'}
          </Button>
        </Group>
        <RecipeForm recipe={recipe} subject={subject} onChange={setDraft} />
        <Fault notice={fault} />
      </Stack>
      <StudyPlots
        study={saved ?? recipe}
        running={running}
        doubt={doubt || undefined}
        offered={Object.keys(subject.summary.quantities)}
        onQuantity={chooseQuantity}
      />
    </Group>
  );
}

export default function StudyView(): ReactNode {
  const kind = useChoice((state) => state.kind);
  const opened = useUi((state) => state.opened);
  const scene = useScene((state) => state.scene);
  const solved = useLab((state) => state.solved);
  const measure = useLab((state) => state.geometry?.measure);
  const subject = useMemo((): Subject | undefined => {
    if (!solved || measure === undefined) return undefined;
    const { summary, playhead } = solved;
    return {
      scene,
      summary,
      h: (measure / summary.nodes) ** (1 / summary.dimension),
      evolves: playhead !== undefined,
    };
  }, [scene, solved, measure]);
  return subject && <OneStudy key={`${kind} ${opened}`} kind={kind} subject={subject} />;
}
