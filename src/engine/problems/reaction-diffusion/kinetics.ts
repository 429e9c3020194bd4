import { InputError } from '../../errors';
import { derivative } from '../../expression/calculus';
import { Field, readExpression, type Scope } from '../../expression/field';
import { Program, type Input } from '../../expression/program';
import type { NodeSet } from '../../nodes/node-set';
import type { Values } from '../../options';
import { plural, quote } from '../../text';
import { DEFAULT_REACTIONS, keyOf, SPECIES, speciesIn, type OPTIONS, type SpeciesName } from './definition';

/** The reactions of a scene, and their derivatives. */
export class Kinetics {
  readonly names: readonly SpeciesName[];
  readonly reactions: Field[];
  /** Entry [i][j] is the derivative of reaction i by species j. */
  readonly jacobian: Field[][];
  private readonly programs: Program[][];

  constructor(values: Values<typeof OPTIONS>, scope: Scope) {
    const names = (this.names = SPECIES.slice(0, speciesIn(values)));
    const taken = [...names, 'noise'].find((name) => scope.has(name));
    if (taken)
      throw new InputError(
        `The parameter ${quote(taken)} needs another name, since the equations use that one.`,
        {
          path: `parameters.${taken}`,
        },
      );
    this.reactions = names.map((name, index) => {
      const path = `problem.${keyOf('reaction', name)}`;
      const fallback = names.length === 1 ? 'u (1 - u^2)' : DEFAULT_REACTIONS[index];
      const { expr } = values[keyOf('reaction', name)] ?? {
        expr: readExpression(fallback, new Map(), SPECIES, path),
      };
      const reaction = new Field(expr, path, `The reaction of ${name}`);
      const absent = SPECIES.findLastIndex((other) => reaction.uses(other));
      if (absent < names.length) return reaction;
      throw new InputError(
        `The reaction of ${name} uses ${SPECIES[absent]}, but the scene has only ${plural(names.length, 'species', 'species')}.`,
        { path, remedy: { label: `Use ${absent + 1} species`, set: { 'problem.species': absent + 1 } } },
      );
    });
    this.jacobian = this.reactions.map(({ expr }) => names.map((name) => new Field(derivative(expr, name))));
    this.programs = this.jacobian.map((row) => row.map(({ expr }) => new Program(expr)));
  }

  /** The reactions at the nodes. One that is not finite is refused, naming its point. */
  rates(nodes: NodeSet, fields: readonly Float64Array[], t: number): Float64Array[] {
    const values = { t, ...Object.fromEntries(this.names.map((name, k) => [name, fields[k]])) };
    return this.reactions.map((reaction) => reaction.over(nodes, { values }));
  }

  /**
   * A bound on the rate of the fastest reaction at any node: the Perron root of the largest sizes of the Jacobian's
   * entries. It does not depend on the units of the species. Infinite slopes, as of √u at 0, are passed over.
   */
  fastest({ count, positions }: NodeSet, fields: readonly Float64Array[], t: number): number {
    const input = (name: string): Input => {
      const [species, axis] = [SPECIES.findIndex((known) => known === name), 'xyz'.indexOf(name)];
      if (species >= 0) return { values: fields[species], offset: 0, stride: 1 };
      return axis >= 0 ? { values: positions, offset: axis, stride: 3 } : t;
    };
    const sizes = this.programs.map((row) =>
      row.map((program) => largestFinite(program.evaluateAll(program.names.size > 0 ? count : 1, input))),
    );
    return perronRoot(sizes);
  }
}

function largestFinite(values: Float64Array): number {
  let most = 0;
  for (let i = 0; i < values.length; i++) {
    const size = Math.abs(values[i]);
    if (size > most && size < Infinity) most = size;
  }
  return most;
}

/** The spectral radius of a small matrix without negative entries, as the 64th root of the size of its 64th power. */
function perronRoot(matrix: readonly number[][]): number {
  let [power, logarithm] = [matrix, 0];
  for (let exponent = 1; exponent <= 64; exponent *= 2) {
    const size = Math.max(...power.flat());
    if (size === 0) return 0;
    logarithm += Math.log(size) / exponent;
    const unit = power.map((row) => row.map((entry) => entry / size));
    power = unit.map((row) => row.map((_, j) => row.reduce((sum, entry, k) => sum + entry * unit[k][j], 0)));
  }
  return Math.exp(logarithm);
}
