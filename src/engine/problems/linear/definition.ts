import type { FieldOption, Options } from '../../options';
import { SCALAR_CONDITIONS } from '../boundary/scalar-types';
import { OPTIONS as POISSON } from '../poisson/definition';
import { defineProblem } from '../problem';

function coefficient(axes: string, fallback: number): FieldOption & { kind: 'field'; default: number } {
  return {
    kind: 'field',
    default: fallback,
    level: axes.includes('z') ? 'advanced' : undefined,
    symbol: `a_{${axes || 0}}`,
    label: `Coefficient of u${axes}`,
    help: `It may vary in space.${axes.includes('z') ? ' It counts only in 3D.' : ''}`,
  };
}

/** Each key names the derivative that it multiplies. The defaults give Poisson's equation. */
export const COEFFICIENTS = {
  uxx: coefficient('xx', -1),
  uxy: coefficient('xy', 0),
  uyy: coefficient('yy', -1),
  ux: coefficient('x', 0),
  uy: coefficient('y', 0),
  u: coefficient('', 0),
  uxz: coefficient('xz', 0),
  uyz: coefficient('yz', 0),
  uzz: coefficient('zz', -1),
  uz: coefficient('z', 0),
};

export const OPTIONS = { ...COEFFICIENTS, ...POISSON } as const satisfies Options;

export default defineProblem({
  id: 'linear',
  rank: 15,
  label: 'General linear',
  help: 'Any steady linear equation of second order: anisotropic diffusion, Helmholtz, convection with reaction.',
  equation:
    '\\begin{gathered}a_{xx} u_{xx} + a_{xy} u_{xy} + a_{yy} u_{yy} \\\\ {} + a_x u_x + a_y u_y + a_0 u = f\\end{gathered}',
  options: OPTIONS,
  conditions: SCALAR_CONDITIONS,
  onSurfaces: true,
  load: () => import('./solve'),
});
