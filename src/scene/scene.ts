import type { Experiment } from '../engine/experiment';
import type { Section } from '../engine/options';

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
}

export const sceneOf = (content: Omit<Scene, 'format' | 'version'>): Scene => ({
  format: FORMAT,
  version: VERSION,
  ...content,
});
