import {
  BufferTarget,
  CanvasSource,
  getFirstEncodableVideoCodec,
  Output,
  QUALITY_VERY_HIGH,
  WebMOutputFormat,
} from 'mediabunny';
import { LabError } from '../../../engine/errors';
import { seek, usePlayback } from '../../engine/playback';
import { currentScene } from '../../state/scene';
import { dismiss, tell, useUi } from '../../state/ui';
import { drawPicture, LEGEND_HEIGHT, sheetOf, theViewer } from './picture';

const FRAME_RATE = 25;
const RUN_SECONDS = 8;
const LONGEST_SECONDS = 120;

const nextPaint = (): Promise<number> => new Promise((resolve) => requestAnimationFrame(resolve));

/** Films the picture each time that `moments` gives a time in seconds, until it ends or the user stops it. */
async function film(advice: string, moments: AsyncIterable<number>): Promise<Blob> {
  const viewer = theViewer();
  // Codecs want even sides.
  const even = (length: number): number => 2 * Math.ceil((length * viewer.renderer.getPixelRatio()) / 2);
  const [width, height] = [even(viewer.size[0]), even(viewer.size[1] + LEGEND_HEIGHT)];
  const codec = await getFirstEncodableVideoCodec(['vp9', 'vp8', 'av1'], { width, height });
  if (!codec)
    throw new LabError(
      'This browser cannot encode WebM here. It takes a current browser, and an https or local address.',
    );
  const sheet = sheetOf(width, height);
  const source = new CanvasSource(sheet.canvas, { codec, quality: QUALITY_VERY_HIGH });
  const output = new Output({ format: new WebMOutputFormat(), target: new BufferTarget() });
  output.addVideoTrack(source);
  await output.start();
  // Any button of a message dismisses it, and that is what stops the film.
  const stop = { label: 'Stop and save', run: (): void => undefined };
  const message = tell({ tone: 'info', title: 'Recording', lines: [advice], actions: [stop] });
  try {
    for await (const seconds of moments) {
      await drawPicture(sheet, viewer);
      await source.add(seconds, 1 / FRAME_RATE);
      if (!useUi.getState().messages.some(({ id }) => id === message)) break;
    }
    await output.finalize();
  } catch (error) {
    await output.cancel();
    throw error;
  } finally {
    dismiss(message);
  }
  return new Blob([output.target.buffer ?? ''], { type: 'video/webm' });
}

async function* momentsOfRun(start: number, end: number): AsyncGenerator<number> {
  const scene = currentScene();
  const frames = FRAME_RATE * RUN_SECONDS;
  let filmed: number | undefined;
  for (let frame = 0; frame <= frames && currentScene() === scene; frame++) {
    const time = start + ((end - start) * frame) / frames;
    seek(time);
    do await nextPaint();
    while (usePlayback.getState().moving && currentScene() === scene);
    const { playhead } = usePlayback.getState();
    // In a run of few steps, one frame stays until the next differs.
    if (playhead?.time !== filmed || frame === frames) yield frame / FRAME_RATE;
    filmed = playhead?.time;
    if (!playhead || (playhead.ended && time >= playhead.time)) return;
  }
}

async function* momentsOfClock(): AsyncGenerator<number> {
  const began = await nextPaint();
  for (
    let [seconds, due] = [0, 0];
    seconds < LONGEST_SECONDS;
    seconds = ((await nextPaint()) - began) / 1000
  ) {
    if (seconds < due) continue;
    yield seconds;
    due = (Math.floor(seconds * FRAME_RATE) + 1) / FRAME_RATE;
  }
}

/** The run from its start to its end, frame by frame, so that it plays evenly however slowly it is computed. */
export function runVideo(): Promise<Blob> {
  const { playhead } = usePlayback.getState();
  if (!playhead) throw new LabError('This problem does not depend on time.');
  return film(
    'The run is being filmed from its start. Keep this tab in view.',
    momentsOfRun(playhead.start, playhead.end),
  );
}

/** Whatever happens in the picture, as it happens. */
export const liveVideo = (): Promise<Blob> =>
  film('Move a slider, turn the picture or play something.', momentsOfClock());
