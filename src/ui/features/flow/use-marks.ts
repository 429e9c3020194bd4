import type flowDetails from '../../../../workers/queries/flow-details';
import type { FlowMarks } from '../../../../workers/queries/flow-details';
import { useQuery } from '../../engine/use-query';
import { useLab } from '../../state/lab';

/** The loads of the flow on screen, with its pressure nodes if they are wanted. */
export function useMarks(nodes = false): FlowMarks | undefined {
  const fields = useLab((state) => state.fields);
  return useQuery<typeof flowDetails>('flow-details', { nodes }, [fields, nodes], { follow: true }).answer;
}
