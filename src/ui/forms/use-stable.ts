import { useCallback, useLayoutEffect, useRef } from 'react';

/** A handler that keeps its identity and calls the latest one, so that a `memo` child is spared a render. */
export function useStable<Args extends unknown[]>(handler: (...args: Args) => void): (...args: Args) => void {
  const latest = useRef(handler);
  useLayoutEffect(() => {
    latest.current = handler;
  });
  return useCallback((...args: Args) => latest.current(...args), []);
}
