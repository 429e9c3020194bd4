/** The package's entry for programs in Node. Its types, with their documentation, are in api.d.ts. */
import { withFiles } from '../cli/scene-input';
import { withPool } from '../cli/threads';
import { runExperiment } from '../engine/pipeline/run';
import { Stages } from '../engine/pipeline/stages';
import { summarize } from '../engine/pipeline/summary';
import { findPreset } from '../presets';
import { withParameter } from '../scene/overrides';
import { restoreScene } from '../scene/restore';
import { FORMAT, VERSION } from '../scene/scene';
import { answerStencil } from '../scene/stencil-input';
import type * as Api from './api';

export { ComputationError, InputError } from '../engine/errors';

export const solve: typeof Api.solve = async (given, options = {}) => {
  const { parameters = {}, threads, folder = '.', signal, onProgress } = options;
  let scene = restoreScene({ format: FORMAT, version: VERSION, ...given });
  for (const [name, value] of Object.entries(parameters)) scene = withParameter(scene, name, String(value));
  const opened = await withFiles(scene, folder);
  signal?.throwIfAborted();
  const result = await withPool(threads, (pool) =>
    runExperiment(opened.scene, new Stages({ pool, signal, onProgress })),
  ).finally(() => signal?.throwIfAborted());
  const summary = summarize(result);
  return {
    ...summary,
    warnings: [...opened.warnings, ...summary.warnings],
    positions: result.nodes.positions,
    boundary: result.nodes.boundary,
    fields: Object.fromEntries(result.solution.fields.map(({ name, values }) => [name, values.slice()])),
  };
};

export const weights: typeof Api.weights = answerStencil;

export const preset: typeof Api.preset = (id) => ({ ...structuredClone(findPreset(id).scene) }) as Api.Scene;
