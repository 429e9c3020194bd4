import { localWeights } from '../methods/local-weights';
import type { PatchTask } from '../methods/patches/patch-weights';
import { delaunay } from '../picture/delaunay';
import type { TrialTask } from '../studies/trial';
import type { SurfaceTask } from '../surface/patch-weights';

/** What the pool's threads can do. A task takes and returns plain data, and keeps no state. */
export const TASKS = {
  weights: localWeights,
  delaunay,
  patches: async (task: PatchTask) => (await import('../methods/patches/patch-weights')).patchWeights(task),
  trial: async (task: TrialTask) => (await import('../studies/trial')).runTrial(task),
  surface: async (task: SurfaceTask) => (await import('../surface/patch-weights')).surfaceWeights(task),
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

export async function runTask<Name extends TaskName>(
  name: Name,
  input: TaskInput<Name>,
): Promise<TaskOutput<Name>> {
  return (TASKS[name] as (input: TaskInput<Name>) => TaskOutput<Name>)(input);
}

/** The buffers of the typed arrays in a message, which can be transferred rather than copied. */
export function buffersOf(message: unknown, found = new Set<ArrayBuffer>()): ArrayBuffer[] {
  if (ArrayBuffer.isView(message)) {
    if (message.buffer instanceof ArrayBuffer) found.add(message.buffer);
  } else if (typeof message === 'object' && message !== null) {
    for (const value of Object.values(message)) if (typeof value === 'object') buffersOf(value, found);
  }
  return [...found];
}
