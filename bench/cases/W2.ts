import { W2, workloadCase } from '../workloads';

export default workloadCase(W2);
