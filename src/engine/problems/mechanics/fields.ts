import { multiply } from '../../linalg/sparse';
import type { NodalField } from '../problem';
import type { Body } from './body';
import type { MechanicsValues } from './definition';
import type { BodyState } from './loading';
import { vonMises } from './material';

/** What is shown at the nodes, by name. */
export function fieldsOf(
  { nodes, discretisation }: Body,
  { u, stress, accumulated }: BodyState,
  { material, plane, center }: MechanicsValues,
): NodalField[] {
  const { readout } = discretisation.points;
  const [xx, yy, zz, xy] = [0, 1, 2, 3].map((k) =>
    multiply(
      readout,
      accumulated.map((_, p) => stress[4 * p + k]),
    ),
  );
  const [ux, uy] = [0, 1].map((axis) => xx.map((_, i) => u[2 * i + axis]));
  const signed = (name: string, label: string, values: Float64Array, derived = false): NodalField => ({
    name,
    label,
    values,
    signed: true,
    derived,
  });
  const fields: NodalField[] = [
    {
      name: 'vonMises',
      label: 'Von Mises stress',
      // The mean of stresses on the yield surface lies a little inside it, which would speckle a plastic zone.
      values:
        material === 'plastic'
          ? multiply(
              readout,
              accumulated.map((_, p) =>
                vonMises(stress[4 * p], stress[4 * p + 1], stress[4 * p + 2], stress[4 * p + 3]),
              ),
            )
          : xx.map((x, i) => vonMises(x, yy[i], zz[i], xy[i])),
    },
    ...(material === 'elastic'
      ? []
      : [
          {
            name: 'plasticStrain',
            label: material === 'creep' ? 'Creep strain' : 'Plastic strain',
            values: multiply(readout, accumulated),
          },
        ]),
    {
      name: 'displacement',
      label: 'Displacement',
      values: ux.map((x, i) => Math.hypot(x, uy[i])),
      derived: true,
    },
    signed('ux', 'Displacement x', ux),
    signed('uy', 'Displacement y', uy),
    signed('stressXX', 'Stress xx', xx),
    signed('stressYY', 'Stress yy', yy),
    signed('stressXY', 'Stress xy', xy),
    ...(plane === 'strain' ? [signed('stressZZ', 'Stress zz', zz)] : []),
    signed(
      'principalStress',
      'Principal stress',
      xx.map((x, i) => (x + yy[i]) / 2 + Math.hypot((x - yy[i]) / 2, xy[i])),
      true,
    ),
  ];
  if (!center) return fields;

  const { positions } = nodes;
  const doubled = xx.map(
    (_, i) => 2 * Math.atan2(positions[3 * i + 1] - center[1], positions[3 * i] - center[0]),
  );
  const radial = doubled.map(
    (angle, i) => (xx[i] + yy[i]) / 2 + ((xx[i] - yy[i]) / 2) * Math.cos(angle) + xy[i] * Math.sin(angle),
  );
  const shear = doubled.map((angle, i) => xy[i] * Math.cos(angle) - ((xx[i] - yy[i]) / 2) * Math.sin(angle));
  return [
    ...fields,
    signed('radialStress', 'Radial stress', radial, true),
    signed(
      'hoopStress',
      'Hoop stress',
      radial.map((value, i) => xx[i] + yy[i] - value),
      true,
    ),
    signed('polarShear', 'Stress rθ', shear, true),
  ];
}
