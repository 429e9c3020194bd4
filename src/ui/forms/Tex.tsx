import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { create } from 'zustand';
import { firstPicture } from '../first-picture';
import type Katex from './katex';

/** Beyond this length a formula is slow to typeset and too long to read. */
const LONGEST = 3000;

const useKatex = create<{ katex?: typeof Katex }>(() => ({}));

// Without the typesetter, formulas stay as TeX.
firstPicture
  .then(() => import('./katex'))
  .then(
    ({ default: katex }) => useKatex.setState({ katex }),
    () => undefined,
  );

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
