import { Box } from '@mantine/core';
import type { ReactNode } from 'react';
import { formatNumber } from '../../../engine/text';
import type { Report } from '../../../engine/uncertainty/on-screen';
import { Table } from '../../forms/Table';
import { setKey } from '../../state/scene';

/** The statistics of every quantity of the problem. A click makes one the output. */
export function Quantities({ report: { others, label } }: { report: Report }): ReactNode {
  return (
    <Box flex={1} maw={480} pos="relative">
      <Box className="fill scrolling" pr={8}>
        <Table
          label="Statistics of the quantities"
          columns={['Quantity', 'Mean', 'Deviation']}
          rows={others.map(({ name, mean, deviation }) => [
            name,
            formatNumber(mean, 6),
            formatNumber(deviation, 4),
          ])}
          chosen={others.findIndex(({ name }) => name === label)}
          onChoose={(row) => setKey('uncertainty.quantity', others[row].name)}
        />
      </Box>
    </Box>
  );
}
