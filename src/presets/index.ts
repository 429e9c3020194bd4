import { InputError } from '../engine/errors';
import { alternatives, quote, suggestion } from '../engine/text';
import type { Preset } from './preset';

/** Every file in `catalog` exports a list of presets. They appear in the order of the file names. */
export const PRESETS: readonly Preset[] = Object.values(
  import.meta.glob<Preset[]>('./catalog/*.ts', { eager: true, import: 'default' }),
).flat();

export function findPreset(id: string): Preset {
  const found = PRESETS.find((preset) => preset.id === id);
  if (found) return found;
  const ids = PRESETS.map((preset) => preset.id);
  throw new InputError(
    `There is no preset ${quote(id)}.${suggestion(id, ids) || ` Use ${alternatives(ids)}.`}`,
  );
}
