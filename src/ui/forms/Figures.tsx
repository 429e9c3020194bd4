import type { ReactNode } from 'react';

/** A small table of named results. */
export function Figures({ rows }: { rows: readonly (readonly [string, ReactNode])[] }): ReactNode {
  return (
    <table className="figures">
      <tbody>
        {rows.map(([name, value]) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            <td data-figure={name}>{value}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
