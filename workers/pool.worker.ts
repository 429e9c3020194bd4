import { serveTasks } from '../src/engine/pipeline/thread-pool';

serveTasks();
