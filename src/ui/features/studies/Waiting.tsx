import { Center, Loader } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Notice } from '../../../engine/errors';
import { Fault } from '../../forms/Labelled';
import { useLab } from '../../state/lab';

/** The run on screen, unless it is only the preview of a drag. */
export const useRunId = (): number | undefined =>
  useLab(({ solved }) => (solved?.preview ? undefined : solved?.runId));

export const Waiting = ({ error }: { error?: Notice }): ReactNode => (
  <Center h="100%">{error ? <Fault notice={error} /> : <Loader size="sm" />}</Center>
);
