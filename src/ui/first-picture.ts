import { useLab } from './state/lab';

/** How long a run may keep the rest of the page waiting, once the worker has begun it. */
const PATIENCE_MS = 1000;

/**
 * Resolves when the first picture is on screen, or is evidently slow. Whatever that picture does not need is
 * fetched only then, so that the two do not compete for the connection.
 */
export const firstPicture = new Promise<void>((resolve) => {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const stop = useLab.subscribe(({ status, expected }) => {
    if (expected !== undefined) timer ??= setTimeout(resolve, PATIENCE_MS);
    if (status === 'working') return;
    stop();
    setTimeout(resolve);
  });
});
