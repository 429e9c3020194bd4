import { InputError } from '../engine/errors';
import type { Section } from '../engine/options';
import { isObject } from './key-paths';
import { FORMAT, VERSION, type Scene } from './scene';
import { validateScene } from './validate';

/** Entry k turns a scene of version k + 1 into one of the next version. */
const MIGRATIONS: readonly ((scene: Section) => Section)[] = [];

/** The one way in for stored scenes: files, autosaves and links. It migrates and validates. */
export function restoreScene(value: unknown): Scene {
  if (!isObject(value) || value.format !== FORMAT) {
    throw new InputError(`This is not a Meshless Lab scene: it needs "format": "${FORMAT}".`, {
      path: 'format',
    });
  }
  const { version } = value;
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    throw new InputError(`The scene needs a "version", such as ${VERSION}.`, { path: 'version' });
  }
  if (version > VERSION) {
    throw new InputError(
      `This scene is version ${version}, from a newer Meshless Lab. This one reads up to version ${VERSION}.`,
      { path: 'version' },
    );
  }
  return validateScene({
    ...MIGRATIONS.slice(version - 1).reduce((scene, migrate) => migrate(scene), value),
    version: VERSION,
  });
}

/** `what` names the text in the message, such as "The scene". */
export function parseJson(text: string, what: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const cause = (error as Error).message;
    const offset = Number(/position (\d+)/.exec(cause)?.[1] ?? (/end of/i.test(cause) ? text.length : NaN));
    if (offset >= text.trimEnd().length)
      throw new InputError(`${what} ends too soon. It may have been cut short.`);
    const place = Number.isNaN(offset)
      ? cause.replace(/\s+/g, ' ').slice(0, 100)
      : `look at line ${text.slice(0, offset).split('\n').length}`;
    throw new InputError(`${what} is not valid JSON: ${place}.`);
  }
}

export const parseScene = (text: string): Scene => restoreScene(parseJson(text, 'The scene'));
