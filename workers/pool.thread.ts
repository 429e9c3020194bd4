import { parentPort } from 'node:worker_threads';
import { endpointOf } from '../src/cli/endpoint';
import { serveTasks } from '../src/engine/pipeline/thread-pool';

if (parentPort) serveTasks(endpointOf(parentPort));
