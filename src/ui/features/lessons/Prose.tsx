import type { ReactNode } from 'react';
import { Tex } from '../../forms/Tex';

/** $$displayed$$ and $inline$ formulas, **bold** and *italic* words, and \$ for a dollar sign. */
const MARKED = /(\\\$|\$\$[^$]+\$\$|\$[^$]+\$|\*\*[^*$]+\*\*|\*[^\s*$][^*$]*\*)/;

function marked(piece: string, key: number): ReactNode {
  if (piece === '\\$') return '$';
  if (piece.startsWith('**')) return <b key={key}>{piece.slice(2, -2)}</b>;
  if (piece.startsWith('*')) return <i key={key}>{piece.slice(1, -1)}</i>;
  if (!piece.startsWith('$$')) return <Tex key={key}>{piece.slice(1, -1)}</Tex>;
  return (
    <span key={key} className="displayed">
      <Tex>{`\\displaystyle ${piece.slice(2, -2)}`}</Tex>
    </span>
  );
}

/** Text with formulas. Nothing else in it is taken as markup. */
export function Line({ children }: { children: string }): ReactNode {
  return children.split(MARKED).map((piece, k) => (k % 2 === 1 ? marked(piece, k) : piece));
}

/** The same, in paragraphs that blank lines separate. */
export function Prose({ children }: { children: string }): ReactNode {
  return children.split(/\n\s*\n/).map((paragraph, k) => (
    <p key={k}>
      <Line>{paragraph}</Line>
    </p>
  ));
}
