import { create } from 'zustand';
import type transportQuery from '../../../workers/queries/transport';
import { noticeOf, type Notice } from '../../engine/errors';
import type { FieldPicture } from '../../engine/picture/picture';
import type { Solved } from '../../engine/session/session';
import type { Frame, TransportCommand } from '../../engine/session/transport';
import type { Playhead } from '../../engine/time/player';
import { isOutOfDate, useLab, type LabState } from '../state/lab';
import { setKey, useGesture } from '../state/scene';
import { tell, useUi } from '../state/ui';
import { ask, WorkerLost } from './client';

interface PlaybackState {
  /** Present while a time-dependent run is on screen. */
  playhead?: Playhead;
  /** Whether the user wants it to play. It stays set at the end, so that a changed scene plays at once. */
  wanted: boolean;
  /** Frames are on their way. */
  moving: boolean;
  speed: number;
  /** A time beyond what is computed, which is being hurried to. */
  rushingTo?: number;
}

export const usePlayback = create<PlaybackState>(() => ({ wanted: true, moving: false, speed: 1 }));

export const isPlaying = ({ wanted, playhead }: PlaybackState): boolean =>
  wanted && playhead !== undefined && !playhead.ended;

/** How long a run takes to play at speed 1, if the computer keeps up. */
const RUN_SECONDS = 8;
/** The worker computes for about as long as a frame takes to draw, within these bounds. */
const FRAME_MS = { least: 30, most: 250 };

const queue: TransportCommand[] = [];
let pumping = false;
/** The simulated time that plays in `RUN_SECONDS`. Running longer does not change the pace. */
let span = 1;
/** The warnings that the run began with, and the latest fields with their own ranges. */
let startingWarnings: Notice[] = [];
let latestFields: readonly FieldPicture[] = [];
const heldRanges = new Map<string, [number, number]>();
let rerun = (): void => undefined;

/** The colours span all that a field has reached in the run, so that growth and decay can be seen. */
function withHeldRanges(fields: readonly FieldPicture[]): FieldPicture[] {
  latestFields = fields;
  const rescale = useUi.getState().view.rescale === true;
  return fields.map((field) => {
    const [low, high] = heldRanges.get(field.name) ?? field.range;
    const range: [number, number] = [Math.min(low, field.range[0]), Math.max(high, field.range[1])];
    heldRanges.set(field.name, range);
    return rescale ? field : { ...field, range };
  });
}

function warningsAt({ stopped, doubt }: Playhead): Notice[] {
  const notice = stopped
    ? { ...stopped, message: `${stopped.message} The run stops at its last good frame.` }
    : doubt;
  return notice ? [notice, ...startingWarnings] : startingWarnings;
}

/** Takes on a new run, and returns its picture. One that was just `opened` plays unless motion is unwelcome. */
export function takeRun(solved: Solved, opened: boolean): Pick<LabState, 'solved' | 'fields' | 'summary'> {
  const { playhead, fields, warnings } = solved;
  const before = usePlayback.getState();
  const fresh = opened || before.playhead === undefined;
  const wanted = fresh ? !matchMedia('(prefers-reduced-motion: reduce)').matches : before.wanted;
  if (fresh || playhead?.time === playhead?.start) {
    heldRanges.clear();
    queue.length = 0;
    span = playhead ? playhead.end - playhead.start : 1;
  }
  startingWarnings = warnings;
  const next = { ...before, playhead, wanted, rushingTo: undefined };
  usePlayback.setState({ ...next, moving: pumping || isPlaying(next) });
  if (!playhead) return { solved, fields, summary: undefined };
  return {
    solved: { ...solved, warnings: warningsAt(playhead) },
    fields: withHeldRanges(fields),
    summary: undefined,
  };
}

function show({ runId, playhead, fields, cut: onCut, summary }: Frame): void {
  const { solved, cut } = useLab.getState();
  if (runId !== solved?.runId) return;
  const before = usePlayback.getState();
  const warned = (head?: Playhead): string | undefined => (head?.stopped ?? head?.doubt)?.message;
  if (playhead.stopped && !before.playhead?.stopped) heldRanges.clear();
  const arrived = playhead.ended || playhead.time + playhead.timeStep / 2 > (before.rushingTo ?? 0);
  usePlayback.setState({ playhead, rushingTo: arrived ? undefined : before.rushingTo });
  useLab.setState({
    fields: withHeldRanges(fields),
    summary,
    ...(cut && onCut?.axis === cut.axis && onCut.at === cut.at && { cut: { ...cut, ...onCut } }),
    ...(warned(playhead) !== warned(before.playhead) && {
      solved: { ...solved, warnings: warningsAt(playhead) },
    }),
  });
}

/** A run goes on during a drag, so that a slider is seen to act on it. Any other new scene has the worker to itself. */
function mayMove(): boolean {
  const lab = useLab.getState();
  const free = lab.status === 'done' || useGesture.getState().gesture === 'drag';
  return free && !isOutOfDate(lab) && usePlayback.getState().playhead !== undefined;
}

const hasWork = (state: PlaybackState): boolean =>
  mayMove() && (queue.length > 0 || isPlaying(state) || state.rushingTo !== undefined);

const nextPaint = (): Promise<number> =>
  new Promise((resolve) => requestAnimationFrame(() => resolve(performance.now())));

/** Asks for one frame at a time, and for the next only once the screen has been drawn: that is the back-pressure. */
async function stream(): Promise<void> {
  let [goal, painted, milliseconds] = [-Infinity, performance.now(), FRAME_MS.least];
  for (let state = usePlayback.getState(); state.playhead && hasWork(state); state = usePlayback.getState()) {
    const { playhead, speed, rushingTo } = state;
    const { time, timeStep } = playhead;
    const began = performance.now();
    // The goal follows the wall clock. Lag is forgiven, and so is a jump of the playhead.
    const pace = (speed * span) / (1000 * RUN_SECONDS);
    const slack = Math.max(timeStep, 2 * FRAME_MS.most * pace);
    goal = (Math.abs(goal - time) > slack ? time : goal) + pace * (began - painted);
    painted = began;
    const until = rushingTo ?? goal;
    const due = rushingTo !== undefined || goal > time + timeStep / 2;
    // On the way to a far time, a few frames a second are enough.
    if (rushingTo !== undefined) milliseconds = FRAME_MS.most;
    const command = queue.shift() ?? (due ? { type: 'advance' as const, until, milliseconds } : undefined);
    if (command && command.type !== 'advance') goal = -Infinity;
    const [frame, drawn] = await Promise.all([
      command && ask<typeof transportQuery>('transport', command),
      nextPaint(),
    ]);
    milliseconds = Math.min(FRAME_MS.most, Math.max(FRAME_MS.least, drawn - began));
    if (command?.type === 'reset') heldRanges.clear();
    if (frame) show(frame);
  }
}

async function pump(): Promise<void> {
  if (pumping) return;
  if (!hasWork(usePlayback.getState())) {
    if (usePlayback.getState().moving && isOutOfDate(useLab.getState()))
      usePlayback.setState({ moving: false });
    return;
  }
  pumping = true;
  usePlayback.setState({ moving: true });
  try {
    await stream();
  } catch (error) {
    queue.length = 0;
    usePlayback.setState({ wanted: false, rushingTo: undefined });
    tell({ tone: 'error', title: 'The run stopped', lines: [noticeOf(error).message] });
    if (error instanceof WorkerLost) rerun();
  }
  // At rest, the run as a whole stands for the frame on screen, so that whatever depends on it catches up.
  const { solved, summary, fields } = useLab.getState();
  if (solved && summary)
    useLab.setState({ solved: { ...solved, summary, fields: [...fields] }, summary: undefined });
  pumping = false;
  usePlayback.setState({ moving: false });
}

/** `restart` runs the scene again, after the worker was lost. */
export function startPlayback(restart: () => void): void {
  rerun = restart;
  useLab.subscribe(() => void pump());
  useUi.subscribe(({ view }, before) => {
    if (view.rescale !== before.view.rescale && usePlayback.getState().playhead)
      useLab.setState({ fields: withHeldRanges(latestFields) });
  });
}

function change(state: Partial<PlaybackState>, command?: TransportCommand): void {
  const last = queue.at(-1);
  // Commands pile up while the worker is busy: only the last seek matters, and strokes go together.
  if (command?.type === 'seek' && last?.type === 'seek') last.time = command.time;
  else if (command?.type === 'paint' && last?.type === 'paint') last.strokes.push(...command.strokes);
  else if (command) queue.push(command);
  usePlayback.setState(state);
  void pump();
}

const STILL = { wanted: false, rushingTo: undefined };

export const pause = (): void => change(STILL);
export const stepForward = (): void => change(STILL, { type: 'advance', until: -Infinity, milliseconds: 0 });
export const stepBack = (): void => change(STILL, { type: 'back' });
export const setSpeed = (speed: number): void => change({ speed });
export const paint = (command: Extract<TransportCommand, { type: 'paint' }>): void => change({}, command);

export function reset(): void {
  change({ ...STILL, wanted: isPlaying(usePlayback.getState()) }, { type: 'reset' });
}

/** Doubles the end time, and carries on. */
export function runLonger(): void {
  const { playhead } = usePlayback.getState();
  if (!playhead?.endPath) return;
  usePlayback.setState({ wanted: true });
  setKey(playhead.endPath, 2 * playhead.end);
}

/** At the end it plays again from the start; but what was painted there would be lost, so then it runs longer. */
export function play(): void {
  const { playhead } = usePlayback.getState();
  if (!playhead?.ended) change({ wanted: true });
  else if (playhead.painted && playhead.endPath && !playhead.stopped) runLonger();
  else change({ wanted: true }, { type: 'seek', time: playhead.start });
}

/** Pauses at a time. What is not computed yet is computed as fast as possible. */
export function seek(time: number): void {
  const { playhead } = usePlayback.getState();
  const ahead = playhead && !playhead.stopped && time > playhead.reached + playhead.timeStep / 2;
  change({ wanted: false, rushingTo: ahead ? time : undefined }, { type: 'seek', time });
}
