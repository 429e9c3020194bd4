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
