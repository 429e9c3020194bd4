import { useMemo, type ReactNode } from 'react';
import { encode } from 'uqr';

/** The bytes in the largest code, at the lowest level of error correction. */
export const LONGEST_IN_CODE = 2953;

/** Black on white in both themes, which is what cameras read best. */
export function QrCode({ text, size }: { text: string; size: number | string }): ReactNode {
  const { side, path } = useMemo(() => {
    const { data } = encode(text, { ecc: 'L', border: 4 });
    const squares = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : '')));
    return { side: data.length, path: squares.join('') };
  }, [text]);
  return (
    <svg
      role="img"
      aria-label="QR code of the link"
      viewBox={`0 0 ${side} ${side}`}
      style={{ display: 'block', width: size, height: size, background: '#fff', borderRadius: 6 }}
    >
      <path d={path} fill="#000" />
    </svg>
  );
}
