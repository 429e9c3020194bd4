import { create } from 'zustand';
import type uncertaintyQuery from '../../../../workers/queries/uncertainty';
import { Cancelled, noticeOf, type Notice } from '../../../engine/errors';
import { same } from '../../../engine/pipeline/same';
import { experimentAt } from '../../../engine/uncertainty/inputs';
import type { Outlook, Report, SamplingRequest } from '../../../engine/uncertainty/on-screen';
import { isUncertain } from '../../../engine/uncertainty/options';
import { ask } from '../../engine/client';
import { isOutOfDate, useLab } from '../../state/lab';
import { currentScene, useGesture } from '../../state/scene';

interface Sampling {
  outlook?: Outlook;
  /** The solves that are still to do. */
  left: number;
  solving: boolean;
  report?: Report;
  /** The run that the worker holds the report for, and can answer questions about. */
  runId?: number;
  fault?: Notice;
}

const NOTHING: Sampling = { left: 0, solving: false };

export const useSampling = create<Sampling>(() => NOTHING);

let controller: AbortController | undefined;
/** What the fields of the last report depend on. Moving the probe leaves it as it is. */
let lastBasis: unknown;
/** The warnings that were last added to the run's own. */
let added: readonly Notice[] = [];

function warn(warnings: readonly Notice[]): void {
  const { solved } = useLab.getState();
  const own = solved?.warnings.filter((warning) => !added.includes(warning)) ?? [];
  if (solved && warnings.length + added.length > 0)
    useLab.setState({ solved: { ...solved, warnings: [...own, ...warnings] } });
  added = warnings;
}

/** Puts the statistics among the fields that the legend offers. */
function showFields({ fields, cut: onCut }: Report): void {
  useLab.setState(({ fields: shown, cut }) => ({
    fields: [...shown.filter(({ name }) => fields.every((field) => field.name !== name)), ...fields],
    cut:
      cut && onCut?.axis === cut.axis && onCut.at === cut.at
        ? { ...cut, values: { ...cut.values, ...onCut.values } }
        : cut,
  }));
}

/** The samples that are solved are kept, so the work can be taken up again. */
export function stopSampling(): void {
  controller?.abort();
  controller = undefined;
  useSampling.setState({ solving: false });
  useLab.setState({ sampling: false });
}

export async function sample(solve: SamplingRequest['solve']): Promise<void> {
  const lab = useLab.getState();
  const scene = currentScene();
  if (!lab.solved || lab.status !== 'done' || isOutOfDate(lab) || !isUncertain(scene)) return stopSampling();
  const { runId } = lab.solved;
  controller?.abort();
  const own = (controller = new AbortController());
  const { inputs, degree, nodes, frame, warmStart } = scene.uncertainty ?? {};
  const basis = [lab.geometry?.id, experimentAt(scene), inputs, degree, nodes, frame, warmStart];
  const report = same(basis, lastBasis) ? useSampling.getState().report : undefined;
  lastBasis = basis;
  useSampling.setState({ report, runId: undefined, fault: undefined, left: 0, solving: false });
  useLab.setState({ sampling: true });
  if (report) showFields(report);
  try {
    const answer = await ask<typeof uncertaintyQuery>(
      'uncertainty',
      { runId, solve },
      { signal: own.signal, onUpdate: (update) => useSampling.setState(update) },
    );
    useSampling.setState({ report: answer, runId: answer && runId });
    if (answer) {
      showFields(answer);
      useLab.setState({ summary: answer.summary });
    }
    warn(answer?.warnings ?? []);
  } catch (error) {
    if (!(error instanceof Cancelled)) {
      const fault = noticeOf(error);
      useSampling.setState({ ...NOTHING, fault }, true);
      warn([fault]);
    }
  }
  if (controller === own) stopSampling();
}

/** Keeps the statistics following the run on screen, until the function that it returns is called. */
export function followRuns(): () => void {
  const begin = (): void => void sample(useGesture.getState().gesture === 'drag' ? 'no' : 'quick');
  const stops = [
    useLab.subscribe(({ solved, status, opened }, before) => {
      if (opened !== before.opened) useSampling.setState(NOTHING, true);
      if (solved?.runId !== before.solved?.runId) {
        // A run that is already outdated gets no statistics, and must not keep those of the one before.
        if (status !== 'done') useSampling.setState({ report: undefined, runId: undefined });
        begin();
      } else if (status !== before.status && status !== 'done') stopSampling();
    }),
    useGesture.subscribe(({ gesture }, before) => before.gesture === 'drag' && gesture !== 'drag' && begin()),
  ];
  begin();
  return () => {
    for (const stop of stops) stop();
    stopSampling();
    useSampling.setState(NOTHING, true);
  };
}
