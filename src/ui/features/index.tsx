import { Suspense, type ComponentType, type ReactNode } from 'react';
import type { Feature } from '../feature';
import { Guard } from '../shell/Guard';

/** Every folder here with a `feature.tsx` adds to the page. */
export const FEATURES: readonly Feature[] = Object.values(
  import.meta.glob<Feature>('./*/feature.tsx', { eager: true, import: 'default' }),
).sort((a, b) => (a.rank ?? 50) - (b.rank ?? 50));

/** What the features have for one place on the page. */
export function slot<Props extends object>(
  choose: (feature: Feature) => ComponentType<Props> | undefined,
  props: Props,
): ReactNode {
  return FEATURES.map((feature, index) => {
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
