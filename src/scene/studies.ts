import type { Experiment } from '../engine/experiment';
import { placesOf, type Point, type Study } from '../engine/studies/study';
import { isObject } from './key-paths';
import { withParameter, withSetting } from './overrides';
import type { Scene } from './scene';

/** Sets keys by path. Null removes a key, and `parameters.NAME` sets that parameter's value. */
export function withChanges(scene: Scene, changes: Readonly<Record<string, unknown>>): Scene {
  return Object.entries(changes).reduce((next, [path, value]) => {
    const name = /^parameters\.([^.]+)(\.value)?$/.exec(path)?.[1];
    return name !== undefined && (typeof value === 'number' || typeof value === 'string')
      ? withParameter(next, name, value)
      : withSetting(next, path, value ?? undefined);
  }, scene);
}

/** The scene of one run of a study. */
export function sceneAt(scene: Scene, { vary, set }: Study, { at, seed }: Point): Scene {
  return withChanges(scene, {
    ...set,
    ...(seed !== undefined && { 'nodes.seed': seed }),
    ...Object.fromEntries(vary.map(({ key }, k) => [key, at[k]])),
  });
}

/** Only what the engine reads. */
export function experimentOf({
  parameters,
  domain,
  surface,
  nodes,
  method,
  problem,
  boundary,
  solver,
  uncertainty,
}: Scene): Experiment {
  return { parameters, domain, surface, nodes, method, problem, boundary, solver, uncertainty };
}

const sortedKeys = (_: string, value: unknown): unknown =>
  isObject(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;

/** An FNV-1a hash of the study's first run. Loading one of its runs leaves it as it is; any other edit changes it. */
export function fingerprintOf(scene: Scene, study: Study): string {
  const text = JSON.stringify(experimentOf(sceneAt(scene, study, placesOf(study)[0])), sortedKeys);
  let hash = 0x811c9dc5;
  for (let k = 0; k < text.length; k++) hash = Math.imul(hash ^ text.charCodeAt(k), 0x01000193);
  return (hash >>> 0).toString(16);
}
