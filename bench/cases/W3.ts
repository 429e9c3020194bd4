import { W3, workloadCase } from '../workloads';

export default workloadCase(W3);
