import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { create } from 'zustand';
import { useLab } from '../state/lab';
import type Katex from './katex';

/** Beyond this length a formula is slow to typeset and too long to read. */
const LONGEST = 3000;
const LONGEST_WAIT_MS = 5000;

const useKatex = create<{ katex?: typeof Katex }>(() => ({}));

/** Fetches the typesetter once the first picture is there, or is evidently slow, so that the two do not compete. */
export function fetchTypesetter(): void {
  const fetchNow = (): void => {
    stop();
    clearTimeout(timer);
    // Without it, formulas stay as TeX.
    import('./katex').then(
      ({ default: katex }) => useKatex.setState({ katex }),
      () => undefined,
    );
  };
  const timer = setTimeout(fetchNow, LONGEST_WAIT_MS);
  const stop = useLab.subscribe(({ status }) => status !== 'working' && fetchNow());
  if (useLab.getState().status !== 'working') fetchNow();
}

export function Tex({ children }: { children: string }): ReactNode {
  const element = useRef<HTMLSpanElement>(null);
  const { katex } = useKatex();
  useLayoutEffect(() => {
    if (!element.current) return;
    const tex = children.length > LONGEST ? '\\text{(too long to typeset)}' : children;
    if (katex) katex.render(tex, element.current, { throwOnError: false, strict: false });
    else element.current.textContent = tex;
  }, [children, katex]);
  return <span ref={element} />;
}
