import { scopeOf, type Experiment } from '../experiment';
import { METHODS } from '../methods';
import type { Method, MethodSettings } from '../methods/method';
import { readMethodSettings } from '../methods/settings';
import { problemOf } from '../problems';
import { readSurfaceMethod, SURFACE_METHODS } from '../surface/settings';

/** The method that a scene names, if there is one of that name. Its options need not be valid yet. */
export const namedMethod = ({ method, surface }: Experiment): Method | undefined =>
  (surface ? SURFACE_METHODS : METHODS).find(({ id }) => id === method?.type);

/** A scene's method, with the defaults of its problem or those of a surface. */
export function readMethod(experiment: Experiment, dimension: number): MethodSettings {
  const { method, problem, surface } = experiment;
  const scope = scopeOf(experiment);
  if (surface) return readSurfaceMethod(method, scope);
  return readMethodSettings(method, dimension, scope, problemOf(problem).methodDefaults?.(dimension));
}
