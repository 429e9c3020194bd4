import type { ZodType } from 'zod';
import { InputError } from './errors';
import { Field, readExpression, readNumber, SPACE_TIME, type Quantity, type Scope } from './expression/field';
import { formatCount, formatNumber, quote } from './text';

/** A section of the scene as the user wrote it: only the keys that were given. */
export type Section = Readonly<Record<string, unknown>>;

interface Described {
  label: string;
  help: string;
  /** TeX for the left side of the typeset value. */
  symbol?: string;
  /** What an empty box says, where there is no default to show. By default, "automatic". */
  placeholder?: string;
  /** Folded away in the form, or (`hidden`) edited by other means. */
  level?: 'advanced' | 'hidden';
  /** Whether the form offers the option, given the section with its defaults filled in. */
  shown?: (section: Section) => boolean;
  required?: true;
}

/** A number, or an expression in the parameters. */
export interface NumberOption extends Described {
  kind: 'number';
  default?: number;
  min?: number;
  max?: number;
  positive?: true;
  integer?: true;
  /** The useful range, which gives the option a slider. */
  slider?: { min: number; max: number; log?: true };
}

/** An expression in space and time (or in `variables`); with kind `fields`, one per axis. */
export interface FieldOption extends Described {
  kind: 'field' | 'fields';
  default?: Quantity | readonly Quantity[];
  variables?: readonly string[];
  /** How many entries a list may have. By default 2 or 3. */
  lengths?: readonly number[];
}

/** A vector of quantities, whose brackets are optional at length 1; with kind `points`, a list of them. */
export interface PointOption extends Described {
  kind: 'point' | 'points';
  default?: readonly number[];
  lengths: readonly number[];
}

export interface ChoiceOption extends Described {
  kind: 'choice';
  default?: string;
  /** The label of each value. */
  choices: Readonly<Record<string, string>>;
}

export interface FlagOption extends Described {
  kind: 'flag';
  default?: boolean;
}

/** Any other JSON, taken as it is once its schema accepts it. */
export interface DataOption extends Described {
  kind: 'data';
  default?: unknown;
  schema: ZodType;
}

/** One declared setting. The scene's schema, the forms and the engine's values all follow from it. */
export type Option = NumberOption | FieldOption | PointOption | ChoiceOption | FlagOption | DataOption;
export type Options = Readonly<Record<string, Option>>;

interface ValueByKind {
  number: number;
  field: Field;
  fields: Field[];
  point: number[];
  points: number[][];
  flag: boolean;
}

type Value<O extends Option> = O extends { kind: 'choice'; choices: infer Choices }
  ? keyof Choices & string
  : O extends { schema: ZodType<infer Data> }
    ? Data
    : ValueByKind[O['kind'] & keyof ValueByKind];

/** What `readOptions` gives. An option with no default that was left out is undefined. */
export type Values<Os extends Options> = {
  -readonly [K in keyof Os]: Os[K] extends { default: unknown } | { required: true }
    ? Value<Os[K]>
    : Value<Os[K]> | undefined;
};

/** An interchangeable part: a shape, generator, kernel, solver or problem. */
export interface Part<Os extends Options = Options> {
  /** Its name in a scene. */
  id: string;
  label: string;
  help: string;
  options: Os;
}

export function findPart<P extends Part>(parts: readonly P[], id: unknown, path: string): P {
  const part = parts.find((candidate) => candidate.id === id);
  if (!part) throw new InputError(`There is no ${quote(String(id))}.`, { path });
  return part;
}

/** A choice among parts. The first is the default. */
export function choiceOf(
  parts: readonly Part[],
  label: string,
  help: string,
): ChoiceOption & { default: string } {
  const choices = Object.fromEntries(parts.map((part) => [part.id, part.label]));
  return { kind: 'choice', label, help, choices, default: parts[0].id };
}

function checkRange(option: NumberOption, value: number, path: string): number {
  const { min = -Infinity, max = Infinity } = option;
  const written = (limit: number): string =>
    Number.isInteger(limit) && limit > 0 ? formatCount(limit) : formatNumber(limit, 10);
  const rule =
    (option.integer && !Number.isInteger(value) && 'a whole number') ||
    (option.positive && value <= 0 && 'positive') ||
    (value < min && `at least ${written(min)}`) ||
    (value > max && `at most ${written(max)}`);
  if (!rule) return value;
  throw new InputError(`${option.label} is ${written(value)}. It must be ${rule}.`, { path });
}

/** `given` has passed the scene's schema, so its form matches the option's kind. */
function readOption(option: Option, given: unknown, scope: Scope, path: string): unknown {
  const vector = (entries: Quantity[], at: string): number[] =>
    entries.map((entry, axis) =>
      typeof entry === 'number' ? entry : readNumber(entry, scope, `${at}.${axis}`),
    );
  switch (option.kind) {
    case 'number':
      return checkRange(option, readNumber(given as Quantity, scope, path), path);
    case 'field':
    case 'fields': {
      const field = (text: Quantity, at: string): Field =>
        new Field(readExpression(text, scope, option.variables ?? SPACE_TIME, at), at, option.label);
      if (option.kind === 'field') return field(given as Quantity, path);
      return (given as Quantity[]).map((text, axis) => field(text, `${path}.${axis}`));
    }
    case 'point':
      return vector([given as Quantity | Quantity[]].flat(), path);
    case 'points':
      return (given as Quantity[][]).map((point, index) => vector(point, `${path}.${index}`));
    default:
      return given;
  }
}

/** Fills in defaults, substitutes the parameters and checks ranges. `path` is the section's key path. */
export function readOptions<Os extends Options>(
  options: Os,
  section: Section | undefined,
  scope: Scope,
  path: string,
): Values<Os> {
  const values: Record<string, unknown> = {};
  for (const [key, option] of Object.entries(options)) {
    const given = section?.[key] ?? option.default;
    values[key] = given === undefined ? undefined : readOption(option, given, scope, `${path}.${key}`);
  }
  return values as Values<Os>;
}
