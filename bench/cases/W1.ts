import { W1, workloadCase } from '../workloads';

export default workloadCase(W1);
