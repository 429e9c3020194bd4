import { z } from 'zod';
import type { Options } from '../engine/options';
import { SHARING_OPTIONS } from './sharing-options';
import { TIME_VIEW_OPTIONS } from './time-view-options';

const flag = (label: string, help: string, on: boolean) =>
  ({ kind: 'flag', label, help, default: on }) as const;

/** The `view` section. It changes the picture and never the numbers. */
export const VIEW_OPTIONS = {
  field: {
    kind: 'data',
    schema: z.string(),
    level: 'hidden',
    label: 'Field',
    help: 'The name of the field to draw. By default, the first.',
  },
  colorMap: {
    kind: 'choice',
    choices: { viridis: 'Viridis', inferno: 'Inferno', plasma: 'Plasma', cividis: 'Cividis' },
    default: 'viridis',
    label: 'Colour map',
    help: 'All are perceptually uniform. Signed fields, such as the error, use a diverging map.',
  },
  contours: flag('Contours', 'Lines of equal value, four to each tick of the colour bar.', true),
  nodes: flag('Nodes', 'Shows the nodes in every step.', false),
  normals: flag('Normals', 'The outward normal at each boundary node.', false),
  height: {
    ...flag('Height surface', 'Lifts a 2D field into a surface that can be turned.', false),
    level: 'hidden',
  },
  streamlines: { ...flag('Streamlines', 'Evenly spaced lines along a flow.', true), level: 'hidden' },
  tracers: { ...flag('Tracers', 'Specks that move with a flow.', false), level: 'hidden' },
  arrows: { ...flag('Arrows', 'The velocity on a grid.', false), level: 'hidden' },
  forces: { ...flag('Forces', 'The force of a flow on each obstacle.', true), level: 'hidden' },
  deformed: {
    ...flag('Deformed shape', 'Draws a loaded body where it has moved to.', true),
    level: 'hidden',
  },
  magnification: {
    kind: 'data',
    schema: z.number().positive(),
    level: 'hidden',
    label: 'Magnification',
    help: 'The factor on the displacements that are drawn. By default they are scaled to be seen.',
  },
  cutAxis: {
    kind: 'choice',
    choices: { none: 'Off', x: 'x', y: 'y', z: 'z' },
    default: 'y',
    level: 'hidden',
    label: 'Cutting plane',
    help: 'Opens a 3D solid across this axis.',
  },
  cutAt: {
    kind: 'data',
    schema: z.number().min(0).max(1),
    default: 0.5,
    level: 'hidden',
    label: 'Cut position',
    help: 'From 0 to 1 across the domain.',
  },
  ...TIME_VIEW_OPTIONS,
  ...SHARING_OPTIONS,
} as const satisfies Options;
