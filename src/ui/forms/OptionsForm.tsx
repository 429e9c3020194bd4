import type { ReactNode } from 'react';
import type { Options, Section } from '../../engine/options';
import { isUnder, valueAt } from '../../scene/key-paths';
import { useErrorAt } from '../state/lab';
import { setKey, useScene } from '../state/scene';
import { Folded } from './Labelled';
import { OptionControl } from './OptionControl';

interface Props {
  /** The key path of the section that the options belong to. */
  path: string;
  options: Options;
  /** What holds for keys that are left out, where the options' own defaults do not say. */
  fallbacks?: Section;
  /** Keys whose change is more than setting them. */
  handlers?: Readonly<Record<string, (value: unknown) => void>>;
  /** Goes between the main controls and those that fold away. */
  children?: ReactNode;
}

export const useSection = (path: string): Section | undefined =>
  useScene((state) => valueAt(state.scene, path) as Section | undefined);

/** A form for a section of the scene, drawn from the declarations of its options. Put it in a Stack. */
export function OptionsForm({ path, options, fallbacks, handlers, children }: Props): ReactNode {
  const section = useSection(path);
  const error = useErrorAt(path);
  const entries = Object.entries(options);
  const filled = {
    ...Object.fromEntries(entries.map(([key, option]) => [key, option.default])),
    ...fallbacks,
    ...section,
  };
  const atFault = (key: string): boolean => isUnder(error?.path, `${path}.${key}`);
  const keysAt = (level: 'advanced' | undefined): string[] =>
    entries
      .filter(
        ([key, option]) =>
          option.level === level &&
          option.kind !== 'data' &&
          (atFault(key) || (option.shown?.(filled) ?? true)),
      )
      .map(([key]) => key);
  const control = (key: string): ReactNode => (
    <OptionControl
      key={key}
      option={options[key]}
      value={section?.[key]}
      fallback={fallbacks?.[key]}
      onChange={handlers?.[key] ?? ((value) => setKey(`${path}.${key}`, value))}
      fault={atFault(key) ? error : undefined}
    />
  );
  const advanced = keysAt('advanced');
  return (
    <>
      {keysAt(undefined).map(control)}
      {children}
      {advanced.length > 0 && <Folded forced={advanced.some(atFault)}>{advanced.map(control)}</Folded>}
    </>
  );
}
