import { lazy, Suspense, type ComponentType, type ReactNode } from 'react';
import { firstPicture } from '../first-picture';
import { Guard } from './Guard';

/** The components of a module that is fetched after the first picture. Until then they show nothing. */
export function later<Name extends string>(
  load: () => Promise<Record<Name, ComponentType>>,
): (name: Name) => ComponentType {
  return (name) => {
    const Component = lazy<ComponentType>(async () => ({ default: (await firstPicture.then(load))[name] }));
    return function Later(): ReactNode {
      return (
        <Guard>
          <Suspense>
            <Component />
          </Suspense>
        </Guard>
      );
    };
  };
}
