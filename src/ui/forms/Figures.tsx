import type { ReactNode } from 'react';

/** A name of up to this many letters keeps to one line, and a wide value wraps instead. */
const SHORT = 20;

/** A small table of named results. */
export function Figures({ rows }: { rows: readonly (readonly [string, ReactNode])[] }): ReactNode {
  return (
    <table className="figures">
      <tbody>
        {rows.map(([name, value]) => (
          <tr key={name}>
            <th scope="row" style={name.length <= SHORT ? { whiteSpace: 'nowrap' } : undefined}>
              {name}
            </th>
            <td data-figure={name}>{value}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
