import katex from 'katex';
import { useLayoutEffect, useRef, type ReactNode } from 'react';

/** Beyond this length a formula is slow to typeset and too long to read. */
const LONGEST = 3000;

export function Tex({ children }: { children: string }): ReactNode {
  const element = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    if (element.current)
      katex.render(children.length > LONGEST ? '\\text{(too long to typeset)}' : children, element.current, {
        throwOnError: false,
        strict: false,
      });
  }, [children]);
  return <span ref={element} />;
}
