import { Field } from '../../expression/field';
import { neg, ZERO } from '../../expression/tree';
import type { Values } from '../../options';
import { conditionsOf } from '../boundary/conditions';
import { collocate, layoutOf } from '../boundary/layout';
import { derivedSource, laplacianIn } from '../derived';
import type { Setting, Solution } from '../problem';
import { solveSteady } from '../steady';
import type { OPTIONS } from './definition';

/** −Δu = f. */
export async function solve(setting: Setting, { source, exact }: Values<typeof OPTIONS>): Promise<Solution> {
  const derived = exact && derivedSource(setting, neg(laplacianIn(setting, exact.expr)), exact);
  const load = source ?? derived ?? new Field(ZERO);
  if (setting.method.type.poisson) return setting.method.type.poisson(setting, load, exact);
  const conditions = await conditionsOf(setting, exact);
  const layout = await layoutOf(setting, conditions);
  const compact = await layout.compactLaplacian?.();
  const [operator] = compact?.matrices ?? (await layout.operators(['laplacian']));
  const hermite = compact?.hermite;
  return solveSteady(setting, {
    conditions,
    layout,
    inputs: operator,
    assemble: (job) => collocate(layout, [{ operator, factor: -1 }], job),
    source: load,
    hermite,
    exact,
    inspected: [
      { tex: '\\Delta', matrix: operator },
      ...(hermite ? [{ tex: '\\text{Hermite}', matrix: hermite }] : []),
    ],
  });
}
