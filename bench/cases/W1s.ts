import { W1S, workloadCase } from '../workloads';

export default workloadCase(W1S);
