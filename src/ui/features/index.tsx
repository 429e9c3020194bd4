import { Suspense, type ComponentType, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { create } from 'zustand';
import type { Feature } from '../feature';
import { firstPicture } from '../first-picture';
import { Guard } from '../shell/Guard';
import { tell } from '../state/ui';

type Choose<Props> = (feature: Feature) => ComponentType<Props> | undefined;

const useLoaded = create<{ features: readonly Feature[] }>(() => ({ features: [] }));

/** Until the features are there, a dropped file would make the browser leave the page. */
function catchEarlyDrop(event: DragEvent): void {
  event.preventDefault();
  const files = [...(event.dataTransfer?.files ?? [])];
  if (event.type === 'drop') void import('./files/open-file').then(({ openFiles }) => openFiles(files));
}

const DRAG_EVENTS = ['dragover', 'drop'] as const;
for (const type of DRAG_EVENTS) addEventListener(type, catchEarlyDrop);

firstPicture
  .then(() => import('./all'))
  .then(
    ({ default: features }) => {
      flushSync(() => useLoaded.setState({ features }));
      for (const type of DRAG_EVENTS) removeEventListener(type, catchEarlyDrop);
      document.documentElement.dataset.labTools = 'ready';
    },
    () =>
      tell({
        tone: 'error',
        title: 'The tools could not be fetched',
        lines: ['Check the connection and reload the page. Your scene is kept.'],
      }),
  );

/** There are none until the first picture is on screen. */
export const useFeatures = (): readonly Feature[] => useLoaded((state) => state.features);

function Slot<Props extends object>({ choose, props }: { choose: Choose<Props>; props: Props }): ReactNode {
  return useFeatures().map((feature, index) => {
    const Component = choose(feature);
    return (
      Component && (
        <Guard key={index}>
          <Suspense>
            <Component {...props} />
          </Suspense>
        </Guard>
      )
    );
  });
}

/** What the features have for one place on the page. */
export function slot<Props extends object>(choose: Choose<Props>, props: Props): ReactNode {
  return <Slot choose={choose} props={props} />;
}
