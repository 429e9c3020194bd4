import { noticeOf } from '../../engine/errors';
import { runExperiment } from '../../engine/pipeline/run';
import { Stages, type Cache, type Control } from '../../engine/pipeline/stages';
import { summarize } from '../../engine/pipeline/summary';
import type { Scene } from '../../scene/scene';
import { figuresOf } from '../figures';
import { stagings, type Claim, type Lesson } from './lesson';

export interface ClaimVerdict extends Claim {
  /** From 1. */
  step: number;
  /** Null if the run failed or has no such quantity. */
  value: number | null;
  /** For a claim about the answer: the value before it. */
  before?: number;
  pass: boolean;
  error?: string;
}

const within = (value: number, range: Claim['between']): boolean =>
  !range || (value >= range[0] && value <= range[1]);

/** Runs the scenes that a lesson makes claims about. */
export async function checkLesson(lesson: Lesson, control: Control = {}): Promise<ClaimVerdict[]> {
  const cache: Cache = new Map();
  const runs = new Map<Scene, { figures?: Map<string, number>; error?: string }>();
  const measure = async (scene: Scene, quantity: string): Promise<{ value?: number; error?: string }> => {
    const run =
      runs.get(scene) ??
      (await runExperiment(scene, new Stages({ ...control, cache })).then(
        (result) => ({ figures: figuresOf(summarize(result)), error: undefined }),
        (error: unknown) => ({ figures: undefined, error: noticeOf(error).message }),
      ));
    runs.set(scene, run);
    const value = run.figures?.get(quantity);
    return value === undefined ? { error: run.error ?? 'The run has no such quantity.' } : { value };
  };

  const verdicts: ClaimVerdict[] = [];
  for (const [index, { before, after }] of [...stagings(lesson)].entries()) {
    const { claims = [], question } = lesson.steps[index];
    for (const claim of [...claims, ...(question?.claims ?? [])]) {
      const first = await measure(before, claim.quantity);
      const answered = !claims.includes(claim);
      const { value, error } = answered ? await measure(after, claim.quantity) : first;
      verdicts.push({
        ...claim,
        step: index + 1,
        value: value ?? null,
        ...(answered && { before: first.value }),
        pass:
          value !== undefined &&
          within(value, claim.between) &&
          within(value / (first.value ?? NaN), claim.factor),
        ...(error && { error }),
      });
    }
  }
  return verdicts;
}
