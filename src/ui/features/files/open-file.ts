import type importGeometry from '../../../../workers/queries/import-file';
import type openSceneQuery from '../../../../workers/queries/open-scene';
import { noticeOf } from '../../../engine/errors';
import type { FileOptions } from '../../../engine/geometry/file-options';
import { READERS } from '../../../formats/readers';
import { ask } from '../../engine/client';
import { useLab } from '../../state/lab';
import { currentScene, openScene, sceneToSave, useScene } from '../../state/scene';
import { chooseStep, dismiss, tell } from '../../state/ui';
import { lessonAmong } from '../lessons/lesson-among';
import { defaultPlacement, placed, usesFor, type Base, type Placement } from './placement';
import { useFiles, type Reading, type Report } from './state';

/** Only the latest file may change the scene. */
let latest = 0;
let message = 0;

/** Runs one reading. If it fails, the cause is shown and nothing changes. */
async function attempt(read: (stale: () => boolean) => Promise<void>): Promise<void> {
  const id = ++latest;
  dismiss(message);
  useFiles.setState({ busy: true, leaking: undefined, waiting: undefined });
  try {
    await read(() => id !== latest);
  } catch (error) {
    if (id === latest)
      message = tell({
        tone: 'error',
        title: 'The file could not be opened',
        lines: [noticeOf(error).message],
      });
  }
  if (id === latest) useFiles.setState({ busy: false });
}

function present(): Base {
  const { geometry, status } = useLab.getState();
  const scene = sceneToSave();
  const shown = status !== 'error' && scene.domain.shapes?.length !== 0 && geometry;
  return { scene, extent: shown ? { dimension: geometry.dimension, bounds: geometry.bounds } : undefined };
}

function standingReport(file: File): Report | undefined {
  const { report } = useFiles.getState();
  return report?.file === file && report.scene === currentScene() ? report : undefined;
}

/** Puts the geometry in the scene. However often its placement is changed, one undo takes the file back. */
export function place(reading: Reading, change: Partial<Placement> = {}): void {
  const before = standingReport(reading.file);
  const base = before?.base ?? present();
  const placement = { ...(before?.placement ?? defaultPlacement(base, reading.found)), ...change };
  if (!usesFor(base, reading.found).includes(placement.use)) placement.use = 'domain';
  const { pastStates } = useScene.temporal.getState();
  openScene(placed(base, reading.found, placement), { trusted: false });
  if (before) useScene.temporal.setState({ pastStates });
  useFiles.setState({ report: { ...reading, base, placement, scene: currentScene() } });
  chooseStep('domain');
}

async function readGeometry(file: File, options: FileOptions, stale: () => boolean): Promise<void> {
  const found = {
    ...(await ask<typeof importGeometry>('import-file', { file, options })),
    fileName: file.name,
  };
  if (stale()) return;
  if (found.open) useFiles.setState({ leaking: { file, options, found } });
  else place({ file, options, found });
}

export const readAgain = ({ file, options }: Reading, change: FileOptions): Promise<void> =>
  attempt((stale) => readGeometry(file, { ...options, ...change }, stale));

/** Opens a lesson, or a scene with any files that it names, or else takes the first file as geometry. */
export async function openFiles(chosen: readonly File[]): Promise<void> {
  if (chosen.length === 0) return;
  const files = [...(useFiles.getState().waiting?.files ?? []), ...chosen];
  await attempt(async (stale) => {
    const openLesson = await lessonAmong(chosen);
    if (stale()) return;
    if (openLesson) return openLesson();
    const opened = await ask<typeof openSceneQuery>('open-scene', files);
    if (stale()) return;
    if (!opened) {
      if (files.length > 1)
        message = tell({
          tone: 'info',
          title: `Only ${files[0].name} was opened`,
          lines: ['Open the others one at a time, and choose Add or Subtract.'],
        });
      await readGeometry(files[0], {}, stale);
    } else if ('missing' in opened) useFiles.setState({ waiting: { files, missing: opened.missing } });
    else {
      openScene(opened.scene, { trusted: false });
      if (opened.warnings.length > 0)
        message = tell({ tone: 'info', title: 'The scene was opened', lines: opened.warnings });
    }
  });
}

export const ACCEPTED = READERS.flatMap(({ extensions }) =>
  extensions.map((extension) => `.${extension}`),
).join();
