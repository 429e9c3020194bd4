import { SVGPathData, SVGPathDataTransformer, type SVGCommand } from 'svg-pathdata';
import { z } from 'zod';
import { InputError } from '../../errors';
import { arc, cubic, directionOf, line, type Curve } from '../curves';
import { defineShape } from '../primitive';
import { distance, dot, mix, plus, times, unit, type Vec3 } from '../vector';

/** Curves that meet at less than about 20° belong to one named edge. */
const SMOOTH_COSINE = 0.94;

export interface Subpath {
  curves: Curve[];
  /** It ends with Z. */
  closed: boolean;
}

/** The centre form of an SVG arc (SVG 2, appendix B.2.4). */
function ellipticalArc(from: Vec3, command: Extract<SVGCommand, { xRot: number }>): Curve {
  const to: Vec3 = [command.x, command.y, 0];
  if (command.rX === 0 || command.rY === 0) return line(from, to);
  const angle = (command.xRot * Math.PI) / 180;
  const [major, minor]: Vec3[] = [
    [Math.cos(angle), Math.sin(angle), 0],
    [-Math.sin(angle), Math.cos(angle), 0],
  ];
  const halfChord = times(plus(from, to, -1), 0.5);
  // Work on the unit circle. Radii too small to span the chord are enlarged.
  const reach = Math.hypot(dot(halfChord, major) / command.rX, dot(halfChord, minor) / command.rY);
  const [rx, ry] = [command.rX, command.rY].map((radius) => Math.abs(radius) * Math.max(1, reach));
  const [x, y] = [dot(halfChord, major) / rx, dot(halfChord, minor) / ry];
  const lift =
    (command.lArcFlag === command.sweepFlag ? -1 : 1) * Math.sqrt(Math.max(0, 1 / (x * x + y * y) - 1));
  const [u, v] = [times(major, rx), times(minor, ry)];
  const start = Math.atan2(y + lift * x, x - lift * y);
  const short = 2 * Math.asin(Math.min(1, reach));
  const sweep = (command.lArcFlag ? 2 * Math.PI - short : short) * (command.sweepFlag ? 1 : -1);
  return arc(plus(plus(mix(from, to, 0.5), u, lift * y), v, -lift * x), u, v, start, sweep);
}

/** Reads SVG path data. Throws a SyntaxError on text that is not. */
export function parsePath(data: string): Subpath[] {
  const { commands } = new SVGPathData(data)
    .toAbs()
    .normalizeST()
    .transform(SVGPathDataTransformer.QT_TO_C());
  const subpaths: Subpath[] = [];
  let start: Vec3 = [0, 0, 0];
  let at = start;
  let current: Subpath | undefined;
  for (const command of commands) {
    const to: Vec3 =
      command.type === SVGPathData.CLOSE_PATH
        ? start
        : ['x' in command ? command.x : at[0], 'y' in command ? command.y : at[1], 0];
    if (command.type === SVGPathData.MOVE_TO || command.type === SVGPathData.CLOSE_PATH) {
      if (current) current.closed = command.type === SVGPathData.CLOSE_PATH;
      current = undefined;
      start = to;
    } else if (command.type === SVGPathData.CURVE_TO || distance(at, to) > 0) {
      if (!current) subpaths.push((current = { curves: [], closed: false }));
      if (command.type === SVGPathData.CURVE_TO) {
        const handles: Vec3[] = [
          [command.x1, command.y1, 0],
          [command.x2, command.y2, 0],
        ];
        if ([...handles, to].some((point) => distance(point, at) > 0))
          current.curves.push(cubic(at, handles[0], handles[1], to));
      } else
        current.curves.push(command.type === SVGPathData.ARC ? ellipticalArc(at, command) : line(at, to));
    }
    at = to;
  }
  return subpaths.filter(({ curves }) => curves.length > 0);
}

function closeLoop({ curves }: Subpath): Curve[] {
  const [start, end] = [curves[0].at(0), curves[curves.length - 1].at(1)];
  // Relative commands return to the start only to round-off.
  const negligible = 1e-9 * distance(start, curves[0].at(0.5));
  return distance(start, end) > negligible ? [...curves, line(end, start)] : curves;
}

/** Names each loop `loop1`, `loop2`, … and each smooth stretch `edge1`, `edge2`, … */
export function nameEdges(loops: Curve[][]): Curve[][] {
  let edge = 0;
  return loops.map((loop, index) => {
    const corner = loop.map(
      (curve, k) =>
        dot(unit(directionOf(loop[(k || loop.length) - 1], 1)), unit(directionOf(curve, 0))) < SMOOTH_COSINE,
    );
    const first = Math.max(0, corner.indexOf(true));
    return loop.map((_, step) => {
      const k = (first + step) % loop.length;
      if (step === 0 || corner[k]) edge++;
      return { ...loop[k], faces: [`edge${edge}`, `loop${index + 1}`] };
    });
  });
}

export const path = defineShape({
  id: 'path',
  label: 'Outline',
  help: 'Lines, arcs and Bézier curves in SVG path notation, with y upwards.',
  options: {
    d: {
      kind: 'data',
      schema: z.string(),
      required: true,
      level: 'hidden',
      label: 'Path',
      help: 'Open subpaths are closed by a straight line.',
    },
    fillRule: {
      kind: 'choice',
      choices: { nonzero: 'Non-zero', evenodd: 'Even-odd' },
      default: 'nonzero',
      label: 'Fill rule',
      help: 'With even-odd, every loop inside another is a hole, whichever way it runs.',
    },
  },
  build({ d, fillRule }, context) {
    try {
      return { dimension: 2, loops: nameEdges(parsePath(d).map(closeLoop)), fillRule };
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      throw new InputError(`The path cannot be read: ${error.message}`, { path: `${context.path}.d` });
    }
  },
});
