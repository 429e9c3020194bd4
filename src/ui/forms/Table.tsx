import type { ReactNode } from 'react';

interface TableProps {
  label: string;
  columns: readonly ReactNode[];
  rows: readonly (readonly ReactNode[])[];
  chosen?: number;
  onChoose?(row: number): void;
  /** Rows before this one cannot be chosen. */
  first?: number;
}

/** A table whose first column names its rows, one of which can be chosen. */
export function Table({ label, columns, rows, chosen, onChoose, first = 0 }: TableProps): ReactNode {
  return (
    <table className="figures row-table" aria-label={label}>
      <thead>
        <tr>
          {columns.map((column, k) => (
            <th key={k}>{column}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(([name, ...cells], row) => (
          <tr
            key={row}
            data-chosen={row === chosen || undefined}
            data-choosable={(onChoose && row >= first) || undefined}
            onClick={() => row >= first && onChoose?.(row)}
          >
            <th scope="row">
              {onChoose && row >= first ? (
                <button type="button" aria-pressed={row === chosen}>
                  {name}
                </button>
              ) : (
                name
              )}
            </th>
            {cells.map((cell, k) => (
              <td key={k}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
