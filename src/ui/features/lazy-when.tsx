import { lazy, type ComponentType, type ReactNode } from 'react';

/** A component that is fetched, and shown, only while the hook `useWanted` says so. */
export function lazyWhen<Props extends object>(
  useWanted: () => boolean,
  load: () => Promise<{ default: ComponentType<Props> }>,
): ComponentType<Props> {
  const Component: ComponentType<Props> = lazy(load);
  return function WhenWanted(props: Props): ReactNode {
    return useWanted() && <Component {...props} />;
  };
}
