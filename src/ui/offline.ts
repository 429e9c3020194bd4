import { leaveAddress } from './address';
import { snapshot } from './features/share/snapshot';
import { writeAutosave } from './state/autosave';
import { useLayout } from './state/layout';
import { tell } from './state/ui';

const TITLE = 'A new version of the lab is ready';

/** Asks a new build to take over, which it refuses while another page needs the old one. */
function takeOver(worker: ServiceWorker): Promise<boolean> {
  const { port1, port2 } = new MessageChannel();
  worker.postMessage('take over', [port2]);
  return new Promise((resolve) => {
    port1.onmessage = ({ data }) => data === false && resolve(false);
    worker.addEventListener('statechange', () => worker.state === 'activated' && resolve(true));
  });
}

const save = (): Promise<boolean> =>
  writeAutosave(snapshot()).then(
    () => true,
    () => false,
  );

function offer(registration: ServiceWorkerRegistration, line: string): void {
  const update = async (): Promise<void> => {
    const { waiting } = registration;
    if (!(await save()))
      return offer(registration, 'Your scene could not be saved, so nothing was reloaded. Export it first.');
    if (waiting && !(await takeOver(waiting)))
      return offer(registration, 'Close the other tabs of the lab first: they still use this version.');
    // The scene may have changed meanwhile.
    if (!(await save())) return;
    leaveAddress();
    location.reload();
  };
  tell({
    tone: 'info',
    title: TITLE,
    lines: [line],
    actions: [{ label: 'Reload', run: () => void update() }],
  });
}

/** Keeps a copy of the lab in the browser. A newer build is offered, and never loads itself. */
export async function keepOffline(): Promise<void> {
  const { serviceWorker } = navigator;
  // A browser may refuse, as in a private window. The lab then works online as before.
  const registration = await serviceWorker.register('./service-worker.js').catch(() => undefined);
  if (!registration) return;
  let offered: ServiceWorker | undefined;
  const check = (): void => {
    const { waiting, active } = registration;
    // A lecture is not interrupted.
    if (!waiting || !active || waiting === offered || useLayout.getState().presenting) return;
    offered = waiting;
    offer(registration, 'It starts on your next visit, or now with the same scene.');
  };
  const watch = (): void => registration.installing?.addEventListener('statechange', check);
  registration.addEventListener('updatefound', watch);
  useLayout.subscribe(check);
  watch();
  check();
  await serviceWorker.ready;
  useLayout.setState({ offline: true });
}
