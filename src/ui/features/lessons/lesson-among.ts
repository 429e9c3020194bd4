import { decodeText } from '../../../formats/decode';

const MOST_BYTES = 20e6;

/** The way to open the first lesson among the files, if there is one. A lesson with a fault throws. */
export async function lessonAmong(files: readonly File[]): Promise<(() => void) | undefined> {
  for (const file of files.filter(({ name, size }) => /\.(json|txt)$/i.test(name) && size <= MOST_BYTES)) {
    const text = decodeText(new Uint8Array(await file.arrayBuffer()));
    if (!/"format"\s*:\s*"meshless-lab-lesson"/.test(text)) continue;
    const [{ parseLesson }, { openLesson }] = await Promise.all([
      import('../../../presets/lessons/lesson-file'),
      import('./reading'),
    ]);
    const lesson = parseLesson(text);
    return () => openLesson(lesson);
  }
  return undefined;
}
