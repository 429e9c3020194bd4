import { Checkbox, Group, NativeSelect, SegmentedControl, Stack, Text, TextInput } from '@mantine/core';
import { useMemo, useState, type ReactNode } from 'react';
import { METHODS } from '../../../engine/methods';
import { refusalOf } from '../../../engine/methods/suitability';
import { problemOf } from '../../../engine/problems';
import { spread, type Axis, type Setting, type Study } from '../../../engine/studies/study';
import { typedValue } from '../../../scene/overrides';
import { splitValues } from '../../../scene/value-lists';
import { settingText } from './captions';
import { axisOf, keyName, sweepableKeys } from './keys';
import { shapeAxis, type Subject } from './recipes';

const MOST_VALUES = 200;
const MOST_SEEDS = 50;

/** The counts that the ready-made studies vary, and what their first value is called. */
const WHOLE_KEYS = new Map([
  ['nodes.count', 'Nodes from'],
  ['nodes.seed', 'Seed from'],
  ['method.stencilSize', 'Size from'],
]);

interface EntryProps<T> {
  label: string;
  shown: string;
  placeholder?: string;
  /** The value, or a sentence that says what is wrong with the text. */
  read(text: string): { value: T } | string;
  onChange(value: T): void;
}

/** A box whose text takes effect when it is left. Text that cannot be read stays, with the reason. */
function Entry<T>({ label, shown, placeholder, read, onChange }: EntryProps<T>): ReactNode {
  const [typed, setTyped] = useState<{ text: string; fault?: string }>();
  const commit = (): void => {
    if (!typed) return;
    const outcome = read(typed.text.trim());
    if (typeof outcome === 'string') return setTyped({ ...typed, fault: outcome });
    setTyped(undefined);
    onChange(outcome.value);
  };
  return (
    <TextInput
      size="xs"
      label={label}
      placeholder={placeholder}
      value={typed?.text ?? shown}
      error={typed?.fault}
      onChange={({ currentTarget }) => setTyped({ text: currentTarget.value })}
      onBlur={commit}
      onKeyDown={({ key }) => key === 'Enter' && commit()}
    />
  );
}

const wholeIn =
  (least: number, most: number) =>
  (text: string): { value: number } | string => {
    const value = Number(text);
    return Number.isInteger(value) && value >= least && value <= most
      ? { value }
      : `Use ${least} to ${most}.`;
  };

function readList(text: string): { value: Setting[] } | string {
  const values = splitValues(text).map((entry) => typedValue(entry.replace('−', '-')));
  const plain = values.every(
    (value) => value !== '' && ['number', 'string', 'boolean'].includes(typeof value),
  );
  return plain ? { value: [...new Set(values as Setting[])] } : 'List values, with commas between.';
}

function Range({
  axis,
  integer,
  onChange,
}: {
  axis: Axis;
  integer?: boolean;
  onChange(axis: Axis): void;
}): ReactNode {
  const { values, log } = axis;
  const range = { from: Number(values[0]), to: Number(values.at(-1)), count: values.length };
  const change = (changed: Partial<typeof range>, logarithmic = log): void => {
    const { from, to, count } = { ...range, ...changed };
    const spaced = spread(from, to, Math.max(2, count), { log: logarithmic, integer });
    onChange({ ...axis, log: logarithmic, values: spaced });
  };
  const readEnd = (text: string): { value: number } | string => {
    const value = text ? Number(text.replace('−', '-')) : NaN;
    if (!Number.isFinite(value)) return 'Type a number.';
    return log && value <= 0 ? 'Must be positive.' : { value };
  };
  return (
    <>
      <Group gap={6} grow wrap="nowrap" align="start">
        <Entry
          label={WHOLE_KEYS.get(axis.key) ?? 'From'}
          shown={String(range.from)}
          read={readEnd}
          onChange={(from) => change({ from })}
        />
        <Entry label="To" shown={String(range.to)} read={readEnd} onChange={(to) => change({ to })} />
        <Entry
          label="Values"
          shown={String(range.count)}
          read={wholeIn(2, MOST_VALUES)}
          onChange={(count) => change({ count })}
        />
      </Group>
      <Checkbox
        size="xs"
        label="In even ratios"
        checked={log ?? false}
        disabled={Math.min(range.from, range.to) <= 0}
        onChange={({ currentTarget }) => change({}, currentTarget.checked)}
      />
    </>
  );
}

/** What the curves of a refinement may differ in. */
function seriesOf({ scene, summary }: Subject): Axis[] {
  const suited = METHODS.filter(
    (method) => !refusalOf(method, problemOf(scene.problem), scene) && !method.defaultCount,
  );
  return [
    { key: 'method.degree', values: summary.dimension === 2 ? [2, 4, 6] : [2, 3, 4] },
    { key: 'method.type', values: suited.map(({ id }) => id) },
    ...(scene.method?.type === 'unfitted' ? [{ key: 'method.multipliers', values: ['lm2', 'lm1'] }] : []),
  ];
}

function SeriesChoice({
  axis,
  subject,
  onChange,
}: {
  axis: Axis;
  subject: Subject;
  onChange(axis: Axis): void;
}): ReactNode {
  const usual = seriesOf(subject);
  const all = usual.some(({ key }) => key === axis.key) ? usual : [axis, ...usual];
  return (
    <NativeSelect
      size="xs"
      aria-label="What the curves differ in"
      data={all.map(({ key }) => ({ value: key, label: `Curves by ${keyName(key)}` }))}
      value={axis.key}
      onChange={({ currentTarget }) => onChange(all[currentTarget.selectedIndex])}
    />
  );
}

interface Props {
  recipe: Study;
  subject: Subject;
  onChange(recipe: Study): void;
}

export function RecipeForm({ recipe, subject, onChange }: Props): ReactNode {
  const { kind, vary, seeds = 1, set = {} } = recipe;
  const [first, second] = [vary[0], vary.at(1)];
  const keys = useMemo(() => sweepableKeys(subject.scene), [subject.scene]);
  const setAxis = (index: number, axis: Axis): void => onChange({ ...recipe, vary: vary.with(index, axis) });
  const varies = (key: string): boolean => vary.some((axis) => axis.key === key);
  const { 'nodes.count': count, ...others } = set;
  const fixed = Object.entries(others).filter(([key, value]) => value !== null && !varies(key));
  const groups = [...new Set(keys.map(({ group }) => group))].map((group) => ({
    group,
    items: keys.filter((entry) => entry.group === group).map(({ key, label }) => ({ value: key, label })),
  }));
  const known = keys.find(({ key }) => key === first.key);
  return (
    <Stack gap={6}>
      {(kind === 'shape' || kind === 'map') && (
        <SegmentedControl
          size="xs"
          aria-label="How ε is given"
          data={[
            { value: 'method.shape', label: 'Scaled, εh' },
            { value: 'method.epsilon', label: 'Fixed ε' },
          ]}
          value={first.key}
          onChange={(key) =>
            setAxis(0, shapeAxis(subject, key === 'method.epsilon', first.values.length, count))
          }
        />
      )}
      {kind === 'value' && (
        <NativeSelect
          size="xs"
          label="Vary"
          data={known ? groups : [first.key, ...groups]}
          value={first.key}
          onChange={({ currentTarget }) => {
            const chosen = keys.find(({ key }) => key === currentTarget.value);
            if (chosen) setAxis(0, axisOf(chosen));
          }}
        />
      )}
      <Range
        key={first.key}
        axis={first}
        integer={WHOLE_KEYS.has(first.key) || known?.integer}
        onChange={(axis) => setAxis(0, axis)}
      />
      {second && (kind === 'convergence' || kind === 'cost') && (
        <SeriesChoice axis={second} subject={subject} onChange={(axis) => setAxis(1, axis)} />
      )}
      {second && (
        <Entry
          label={`For each ${keyName(second.key)}`}
          shown={second.values.join(', ')}
          read={readList}
          onChange={(values) => setAxis(1, { ...second, values })}
        />
      )}
      <Group gap={6} grow wrap="nowrap" align="start">
        {!varies('nodes.count') && !varies('nodes.spacing') && (
          <Entry<number | undefined>
            label="Nodes"
            shown={String(count ?? '')}
            placeholder="as the scene"
            read={(text) => (text ? wholeIn(10, 1_000_000)(text) : { value: undefined })}
            onChange={(value) =>
              onChange({ ...recipe, set: value ? { ...others, 'nodes.count': value } : others })
            }
          />
        )}
        {!varies('nodes.seed') && (
          <Entry
            label="Seeds"
            shown={String(seeds)}
            read={wholeIn(1, MOST_SEEDS)}
            onChange={(value) => onChange({ ...recipe, seeds: value > 1 ? value : undefined })}
          />
        )}
      </Group>
      {fixed.length > 0 && (
        <Text size="xs" c="dimmed">
          Every run: {fixed.map(([key, value]) => settingText(key, value)).join(', ')}.
        </Text>
      )}
    </Stack>
  );
}
