import type { Scene } from '../scene/scene';

/** A value that a preset must reproduce. */
export interface Check {
  /** A name that `figuresOf` gives. */
  quantity: string;
  reference: number;
  /** Absolute. */
  tolerance: number;
  /** A citation, or else it begins with "closed form" or "regression value". */
  source: string;
  /** Changes to the scene for this check, by key path. */
  set?: Readonly<Record<string, unknown>>;
  /** It takes too long for the test suite, and runs only in `meshless-lab verify`. */
  slow?: true;
}

export interface Preset {
  id: string;
  /** Its heading in the list of examples. */
  group: string;
  /** Its title and description say what to look at and what to try. */
  scene: Scene & { title: string; description: string };
  checks: readonly Check[];
}

export function preset(
  id: string,
  group: string,
  scene: Omit<Preset['scene'], 'format' | 'version'>,
  checks: readonly Check[],
): Preset {
  return { id, group, scene: { format: 'meshless-lab', version: 1, ...scene }, checks };
}
