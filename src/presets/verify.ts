import { noticeOf } from '../engine/errors';
import { runExperiment } from '../engine/pipeline/run';
import { Stages, type Control } from '../engine/pipeline/stages';
import { summarize } from '../engine/pipeline/summary';
import { withValues } from '../scene/key-paths';
import { validateScene } from '../scene/validate';
import { figuresOf } from './figures';
import type { Check, Preset } from './preset';

export interface Verdict extends Omit<Check, 'slow'> {
  preset: string;
  /** Null if the run failed. */
  value: number | null;
  pass: boolean;
  error?: string;
}

/** Runs a preset once for each distinct setting among its checks. */
export async function verifyPreset({ id, scene, checks }: Preset, control: Control = {}): Promise<Verdict[]> {
  const runs = new Map<string, { quantities?: Map<string, number>; error?: string }>();
  const verdicts: Verdict[] = [];
  for (const { quantity, reference, tolerance, source, set } of checks) {
    const key = JSON.stringify(set ?? {});
    if (!runs.has(key)) {
      try {
        const result = await runExperiment(validateScene(withValues(scene, set ?? {})), new Stages(control));
        runs.set(key, { quantities: figuresOf(summarize(result)) });
      } catch (error) {
        runs.set(key, { error: noticeOf(error).message });
      }
    }
    const { quantities, error } = runs.get(key) ?? {};
    const value = quantities?.get(quantity) ?? null;
    const pass = value !== null && Math.abs(value - reference) <= tolerance;
    verdicts.push({
      preset: id,
      quantity,
      value,
      reference,
      tolerance,
      source,
      pass,
      ...(set && { set }),
      ...(error && { error }),
    });
  }
  return verdicts;
}
