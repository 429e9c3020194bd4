import type { Section } from '../../engine/options';
import { withSettings } from '../../scene/overrides';
import { sceneOf, type Scene } from '../../scene/scene';
import { validateScene } from '../../scene/validate';
import { findPreset } from '..';

export const LESSON_FORMAT = 'meshless-lab-lesson';
export const LESSON_VERSION = 1;

type Range = readonly [number, number];

/** A number of the run that the lesson shows, and what its text says about that number. */
export interface Claim {
  /** A name that `figuresOf` gives. */
  quantity: string;
  label?: string;
  between?: Range;
  /** Its value after the answer over its value before. */
  factor?: Range;
}

export interface Question {
  text: string;
  choices: readonly string[];
  /** The number of the right choice, from 1. */
  answer: number;
  /** The experiment that settles it: changes to the scene, by key path. */
  set?: Section;
  explanation: string;
  claims?: readonly Claim[];
}

/** Without `preset` or `scene`, a step goes on from where the one before it ended. */
export interface Step {
  title: string;
  text: string;
  preset?: string;
  scene?: Omit<Scene, 'format' | 'version'>;
  set?: Section;
  claims?: readonly Claim[];
  question?: Question;
}

export interface Lesson {
  title: string;
  summary?: string;
  steps: readonly Step[];
}

/** What the lab shows during a step: at first, and once its question is answered. */
export interface Staging {
  before: Scene;
  after: Scene;
}

/** In JSON, null removes a key. */
function changed(scene: Scene, set: Section | undefined): Scene {
  if (!set) return scene;
  const entries = Object.entries(set).map(([path, value]) => [path, value ?? undefined]);
  return validateScene(withSettings(scene, Object.fromEntries(entries)));
}

/** The scenes of each step in turn. They depend on the lesson alone, so its steps can be visited in any order. */
export function* stagings({ title, steps }: Lesson): Generator<Staging> {
  let scene = sceneOf({ domain: { type: 'union', shapes: [] } });
  for (const step of steps) {
    if (step.preset !== undefined) scene = findPreset(step.preset).scene;
    else if (step.scene) scene = validateScene(sceneOf({ title, ...step.scene }));
    const before = changed(scene, step.set);
    scene = changed(before, step.question?.set);
    yield { before, after: scene };
  }
}
