import { noticeOf, OUT_OF_MEMORY } from '../../engine/errors';
import type { Plane } from '../../engine/picture/solid-sheets';
import type { RunEvent, RunOutcome } from '../../engine/session/session';
import { isUncertain } from '../../engine/uncertainty/options';
import { useLab } from '../state/lab';
import { currentScene, useGesture, useScene } from '../state/scene';
import { useUi, viewOf } from '../state/ui';
import { cancelRun, restartEngine, startRun, WorkerLost } from './client';
import { startPlayback, takeRun, usePlayback } from './playback';

/** The most nodes that are solved on while something is being dragged. */
export const PREVIEW_NODES = { 2: 6000, 3: 2500 };
/** A restored scene or a link asks before it runs more nodes than this. */
const ASK_ABOVE = 200_000;
/** On more nodes, some steps run too long to hear a cancellation. A worker that does not answer in time is ended. */
const MOST_PATIENT_NODES = 50_000;
const CANCEL_PATIENCE_MS = 70;
const TYPING_PAUSE_MS = 150;

/** Only the latest run may touch the screen. */
let latest = 0;
let previewing = false;
/** The scene has changed since the preview under way began. */
let behind = false;
let timer: ReturnType<typeof setTimeout> | undefined;

export function currentPlane(): Plane | undefined {
  const { cutAxis, cutAt } = viewOf(useUi.getState().view);
  return cutAxis === 'none' ? undefined : { axis: 'xyz'.indexOf(cutAxis), fraction: cutAt };
}

function hear(event: RunEvent): void {
  if (event.type === 'progress') useLab.setState({ progress: event });
  else if (event.type === 'planned') useLab.setState({ expected: event.expected });
  else if (event.type === 'nodes') useLab.setState({ coming: event.geometry });
}

function show(outcome: RunOutcome, opened: number): void {
  const settled = { progress: undefined, coming: undefined, error: undefined, halted: undefined };
  if (outcome.type === 'solved') {
    const { cut, geometry = useLab.getState().geometry } = outcome;
    const picture = takeRun(outcome, opened !== useLab.getState().opened);
    useLab.setState({
      ...settled,
      status: behind || outcome.preview ? 'working' : 'done',
      sampling: isUncertain(currentScene()),
      ...picture,
      geometry,
      cut,
      opened,
    });
  } else if (outcome.type === 'failed') {
    // Nodes that lie only on a surface have no solution, but can still be looked at.
    const { coming } = useLab.getState();
    const surface = coming?.nodes.part.every((part) => part >= 0) && { coming, opened };
    useLab.setState({ ...settled, ...surface, status: 'error', error: outcome.notice });
  } else if (outcome.type === 'too-large')
    useLab.setState({ ...settled, status: 'done', halted: 'too-large', expected: outcome.expected });
  else useLab.setState({ ...settled, status: 'done', halted: 'cancelled' });
}

/** Solves the current scene, in place of whatever is being solved. */
export async function run(retry = true): Promise<void> {
  clearTimeout(timer);
  const id = ++latest;
  const { geometry } = useLab.getState();
  const { opened, trusted } = useUi.getState();
  previewing = useGesture.getState().gesture === 'drag';
  behind = false;
  useLab.setState({ status: 'working', halted: undefined, progress: undefined, coming: undefined });
  const request = {
    experiment: currentScene(),
    mostNodes: previewing ? PREVIEW_NODES[geometry?.dimension ?? 2] : undefined,
    askAbove: trusted ? undefined : ASK_ABOVE,
    geometryId: geometry?.id,
    plane: currentPlane(),
    restart: opened !== useLab.getState().opened,
  };
  let outcome: RunOutcome;
  try {
    outcome = await startRun(request, (event) => id === latest && hear(event));
  } catch (error) {
    if (id === latest && retry && error instanceof WorkerLost) return run(false);
    outcome = { type: 'failed', notice: noticeOf(error) };
  }
  if (id !== latest) return;
  // A page has room for only so many WebAssembly memories, and an idle thread never collects those it has dropped.
  if (retry && outcome.type === 'failed' && outcome.notice.message === OUT_OF_MEMORY) {
    restartEngine();
    return run(false);
  }
  latest++;
  previewing = false;
  show(outcome, opened);
  if (behind) await run();
}

function abandon(): Promise<void> {
  clearTimeout(timer);
  latest++;
  previewing = behind = false;
  return cancelRun().catch(() => undefined);
}

export function cancel(): void {
  const { expected = 0, status } = useLab.getState();
  const large = status === 'working' && expected > MOST_PATIENT_NODES;
  const stuck = large ? setTimeout(restartEngine, CANCEL_PATIENCE_MS) : undefined;
  void abandon().then(() => clearTimeout(stuck));
  show({ type: 'cancelled' }, 0);
}

/** Runs a scene that was held back for its size. */
export function runAnyway(): void {
  useUi.setState({ trusted: true });
  void run();
}

/** Keeps the picture following the scene. */
export function startRunner(): void {
  useScene.subscribe(() => {
    const { gesture } = useGesture.getState();
    // A preview is left to finish: cancelling each for the next would show nothing until the drag ends.
    if (gesture === 'drag' && previewing) behind = true;
    else if (gesture === 'typing') {
      void abandon();
      useLab.setState({ status: 'working' });
      timer = setTimeout(run, TYPING_PAUSE_MS);
    } else void run();
  });
  useGesture.subscribe(({ gesture }, before) => {
    if (before.gesture === 'drag' && gesture !== 'drag' && useLab.getState().status === 'working') void run();
  });
  const announce = (): void => {
    const { status, sampling } = useLab.getState();
    const shown = status === 'done' && (sampling || usePlayback.getState().moving) ? 'working' : status;
    const { dataset } = document.documentElement;
    if (dataset.labStatus !== shown) dataset.labStatus = shown;
  };
  useLab.subscribe(announce);
  usePlayback.subscribe(announce);
  startPlayback(() => void run());
  void run();
}
