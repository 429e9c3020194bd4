import type { Notice } from '../errors';
import type { Job } from '../job';
import type { SolveReport } from '../linalg/linear-solver';
import { maxAbs } from '../linalg/vectors';
import type { Setting } from '../problems/problem';
import type { Evolution, Observation, State } from './evolution';
import type { LinearSystem } from './linear-system';
import { SCHEME_NAMES } from './options';
import { SCHEMES } from './schemes';
import type { Stepping } from './stepping';

export interface LinearState extends State {
  /** Each field in turn: its values at the nodes, then at the ghosts. */
  y: Float64Array;
  /** The step that led here, unless the state was edited since. Only implicit schemes keep its `previous` values. */
  last?: { dt: number; previous?: Float64Array; speed: number; decayRate?: number };
  /** The largest value that the first field has been given, and what its sources can have added since. */
  given: number;
  added: number;
  report?: SolveReport;
}

/** What a linear problem adds to its discrete equations. */
export interface LinearRun {
  system: LinearSystem;
  stepping: Stepping;
  end: number;
  /** Each field at the nodes. */
  initial: Float64Array[];
  origin: unknown;
  /** The largest value that the boundary imposes at a time, and the fastest that the data can raise the solution. */
  forcing(t: number): { level: number; rate: number };
  /** How the size of the first field is measured. By default, its largest magnitude. */
  sizeOf?(u: Float64Array): number;
  observe(fields: Float64Array[], state: LinearState): Observation;
  /** The likely cause of a blow-up when the step is not to blame. */
  instability: Notice;
}

/** A change this small beside the solution is mostly round-off and solver error. */
const NEGLIGIBLE_CHANGE = 1e-9;

/** Steps a linear system of one or more fields, of which the first is `u`. */
export function linearEvolution({ nodes }: Setting, run: LinearRun): Evolution<LinearState> {
  const { system, stepping, initial, sizeOf = maxAbs } = run;
  const { count } = nodes;
  const scheme = SCHEMES[stepping.scheme];
  const fieldsOf = (y: Float64Array): Float64Array[] =>
    initial.map((_, field) => y.subarray((field * y.length) / initial.length).subarray(0, count));

  function stateFrom(
    fields: Float64Array[],
    { time = 0, given = 0, added = 0 }: Partial<LinearState>,
  ): LinearState {
    const y = new Float64Array(system.size);
    fieldsOf(y).forEach((values, field) => values.set(fields[field]));
    system.constrain(time, y);
    return { time, y, given: Math.max(given, maxAbs(y.subarray(0, count))), added };
  }

  async function step(state: LinearState, dt: number, job: Job): Promise<LinearState> {
    const { time, y, last } = state;
    const previous = last && Math.abs(last.dt / dt - 1) < 1e-9 ? last.previous : undefined;
    const { x, report } = await scheme.step(system, { time, y, previous }, dt, job);
    let [change, size] = [0, 0];
    for (let i = 0; i < count; i++) {
      change += (x[i] - y[i]) ** 2;
      size += x[i] ** 2;
    }
    const speed = change > NEGLIGIBLE_CHANGE ** 2 * size ? Math.sqrt(change) / dt : 0;
    const decayRate = last?.speed && speed ? Math.log(last.speed / speed) / ((dt + last.dt) / 2) : undefined;
    const [before, after] = [run.forcing(time), run.forcing(time + dt)];
    return {
      time: time + dt,
      y: x,
      last: { dt, previous: scheme.reach === Infinity ? y : undefined, speed, decayRate },
      given: Math.max(state.given, after.level),
      added: state.added + dt * Math.max(before.rate, after.rate, run.forcing(time + dt / 2).rate),
      report: report && { ...report, history: [] },
    };
  }

  return {
    scheme: SCHEME_NAMES[stepping.scheme],
    start: stateFrom(initial, {}),
    end: run.end,
    endPath: 'problem.endTime',
    origin: run.origin,
    linear: { system, stepping },
    stepSize: () => stepping.dt,
    step,
    observe: (state) => ({ ...run.observe(fieldsOf(state.y), state), report: state.report }),
    growth({ y, given, added }) {
      const size = sizeOf(y.subarray(0, count));
      return size === 0 ? 0 : size / (given + added);
    },
    instability: () => stepping.overstep ?? run.instability,
    resume: (state) => stateFrom(fieldsOf(state.y), state),
    paintable: ['u'],
    paint: (state, _, values) => stateFrom(fieldsOf(state.y).with(0, values), state),
  };
}
