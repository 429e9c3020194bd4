import type { Experiment } from '../engine/experiment';
import type { Section } from '../engine/options';
import type { Study } from '../engine/studies/study';

export const FORMAT = 'meshless-lab';
export const VERSION = 1;

/** Everything about an experiment, as plain JSON. Keys that were left out take their defaults when it runs. */
export interface Scene extends Experiment {
  format: typeof FORMAT;
  version: typeof VERSION;
  title?: string;
  description?: string;
  /** How the page first shows it. */
  view?: Section;
  /** Sweeps of this scene, with their results. */
  studies?: readonly Study[];
}

export const sceneOf = (content: Omit<Scene, 'format' | 'version'>): Scene => ({
  format: FORMAT,
  version: VERSION,
  ...content,
});
