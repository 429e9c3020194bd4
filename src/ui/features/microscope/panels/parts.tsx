import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Notice } from '../../../../engine/errors';
import type { Examination } from '../../../../engine/microscope/examine';
import type { Specimen } from '../../../../engine/microscope/specimen';
import { Fault } from '../../../forms/Labelled';

export interface PanelProps {
  specimen: Specimen;
  /** It may lag the specimen by a moment, but has as many nodes. */
  seen?: Examination;
}

/** What a panel shows, and what to try. */
export function Note({ children }: { children: ReactNode }): ReactNode {
  return (
    <Text size="xs" c="dimmed">
      {children}
    </Text>
  );
}

/** A remedy would change the scene, which the microscope leaves alone. */
export function Failure({ error }: { error: Notice | undefined }): ReactNode {
  return <Fault notice={error && { message: error.message }} />;
}

interface TableProps {
  label: string;
  columns: readonly ReactNode[];
  rows: readonly (readonly ReactNode[])[];
  chosen?: number;
  onChoose?(row: number): void;
}

/** A table whose first column names its rows, one of which can be chosen. */
export function Table({ label, columns, rows, chosen, onChoose }: TableProps): ReactNode {
  return (
    <table className="figures scope-table" aria-label={label}>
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
            data-choosable={onChoose && true}
            onClick={() => onChoose?.(row)}
          >
            <th scope="row">
              {onChoose ? (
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
