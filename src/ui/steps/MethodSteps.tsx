import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { scopeOf } from '../../engine/experiment';
import { SOLVER_OPTIONS } from '../../engine/linalg/linear-solver';
import { SOLVERS } from '../../engine/linalg/solvers';
import { METHODS } from '../../engine/methods';
import { kernelOf } from '../../engine/methods/basis';
import { KERNELS } from '../../engine/methods/kernels';
import { monomialCount } from '../../engine/methods/polynomials';
import type { Method, MethodSettings } from '../../engine/methods/method';
import { patchSizeOf } from '../../engine/methods/patches/patch-size';
import {
  METHOD_OPTIONS,
  readMethodSettings,
  usesKernel,
  withMethodDefaults,
} from '../../engine/methods/settings';
import { GENERATORS } from '../../engine/nodes/generators';
import { NODE_OPTIONS, SURFACE_NODE_OPTIONS } from '../../engine/nodes/settings';
import type { Option, Options, Part, Section } from '../../engine/options';
import { problemOf } from '../../engine/problems';
import { readSurfaceMethod, SURFACE_METHODS, surfaceDefaults } from '../../engine/surface/settings';
import { formatCount, formatNumber, plural } from '../../engine/text';
import type { Scene } from '../../scene/scene';
import { Figures } from '../forms/Figures';
import { OptionsForm, useSection } from '../forms/OptionsForm';
import { Tex } from '../forms/Tex';
import { useDimension, useLab, useSummary } from '../state/lab';
import { setKeys, useScene } from '../state/scene';
import { MethodChoice } from './MethodChoice';

const chosen = <P extends Part>(parts: readonly P[], id: unknown): P =>
  parts.find((part) => part.id === id) ?? parts[0];

export function NodesStep(): ReactNode {
  const section = useSection('nodes');
  const count = useLab((state) => state.solved?.summary.nodes);
  const surface = useScene(({ scene }) => scene.surface);
  const { generator, ...general } = NODE_OPTIONS;
  // A plain number asks for that very spacing, which a count would scale away.
  const spacing = (value: unknown): void =>
    setKeys({ 'nodes.spacing': value, ...(typeof value === 'number' && { 'nodes.count': undefined }) });
  return (
    <OptionsForm
      path="nodes"
      options={
        surface
          ? SURFACE_NODE_OPTIONS
          : { generator, ...chosen(GENERATORS, section?.generator).options, ...general }
      }
      fallbacks={{ count }}
      handlers={{ spacing }}
    >
      {section?.spacing !== undefined && section.count !== undefined && (
        <Text size="xs" c="dimmed">
          The spacing is scaled to the node count. Empty the count to use it as typed.
        </Text>
      )}
    </OptionsForm>
  );
}

/** The method as the engine reads it, with its kernel in TeX. Undefined while it has an error. */
function readable(
  scene: Scene,
  dimension: number,
  preferred: Section | undefined,
): (MethodSettings & { tex: string }) | undefined {
  try {
    const settings = scene.surface
      ? readSurfaceMethod(scene.method, scopeOf(scene))
      : readMethodSettings(scene.method, dimension, scopeOf(scene), preferred);
    return { ...settings, tex: kernelOf(settings.basis).tex(settings.basis.values) };
  } catch {
    return undefined;
  }
}

/** The options that a method reads. Where it has main controls of its own, the choice of kernel folds away. */
function optionsFor({ options: own, ignores = [] }: Method, filled: Section): Options {
  const { kernel, ...general } = METHOD_OPTIONS;
  const crowded = Object.values(own).some(({ level }) => level === undefined);
  const levelOf = (key: string, { level }: Option): Option['level'] => {
    if (key === 'epsilon' && filled.epsilon !== undefined) return undefined;
    return crowded && ['kernel', 'power'].includes(key) ? 'advanced' : level;
  };
  const all = {
    ...own,
    kernel,
    ...(usesKernel(filled) && chosen(KERNELS, filled.kernel).options),
    ...general,
  };
  return Object.fromEntries(
    Object.entries(all)
      .filter(([key]) => key !== 'type' && !ignores.includes(key))
      .map(([key, option]) => [key, { ...option, level: levelOf(key, option) }]),
  );
}

export function StencilsStep(): ReactNode {
  const scene = useScene((state) => state.scene);
  const dimension = useDimension();
  const preferred = problemOf(scene.problem).methodDefaults?.(dimension);
  const onSurface = scene.surface ? surfaceDefaults(scene.method) : undefined;
  const filled = onSurface
    ? { ...onSurface, ...scene.method }
    : withMethodDefaults(scene.method, dimension, preferred);
  const method = readable(scene, dimension, preferred);
  const type = method?.type ?? chosen(onSurface ? SURFACE_METHODS : METHODS, filled.type);
  return (
    <>
      <MethodChoice methods={METHODS} chosen={type} />
      <OptionsForm
        path="method"
        options={optionsFor(type, filled)}
        fallbacks={
          onSurface ?? {
            ...withMethodDefaults({ type: type.id }, dimension, preferred),
            stencilSize: method?.stencilSize,
            patchSize: method && patchSizeOf(method),
          }
        }
      >
        {method && !method.formula && (
          <div className="typeset">
            <Tex>{`\\varphi(r) = ${method.tex}`}</Tex>
            <Text size="xs" c="dimmed" mt={4}>
              with {plural(monomialCount(onSurface ? 2 : dimension, method.basis.degree), 'polynomial')}.
              Click a node to see its stencil and weights.
            </Text>
          </div>
        )}
      </OptionsForm>
    </>
  );
}

/** `maxError` reads "max error". */
const spaced = (name: string): string =>
  name.replace(/(?<=[a-z])[A-Z\d]/g, (letter) => ` ${letter.toLowerCase()}`);

export function SolveStep(): ReactNode {
  const section = useSection('solver');
  const solved = useLab((state) => state.solved);
  const summary = useSummary();
  const report = solved?.report;
  const { type, ...general } = SOLVER_OPTIONS;
  return (
    <>
      {summary && (
        <Figures
          rows={Object.entries(summary.quantities).map(([name, value]) => [
            spaced(name),
            formatNumber(value, 6),
          ])}
        />
      )}
      <OptionsForm path="solver" options={{ type, ...chosen(SOLVERS, section?.type).options, ...general }}>
        {report && (
          <Figures
            rows={[
              ['solved by', report.method],
              ['iterations', formatCount(report.iterations)],
              ['residual', formatNumber(report.residual, 2)],
              ['unknowns', formatCount(report.unknowns)],
              ['non-zeros', formatCount(report.nonzeros)],
            ]}
          />
        )}
      </OptionsForm>
    </>
  );
}
