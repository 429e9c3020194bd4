import type { Notice } from '../errors';
import type { Job } from '../job';
import type { Solution } from '../problems/problem';
import type { LinearRun } from './linear-evolution';

/**
 * One moment of a run: plain data and typed arrays, with everything that the next step needs. A state is never
 * changed once it is made, so keeping it saves the run and stepping from it restores the run.
 */
export interface State {
  readonly time: number;
}

/** The part of a solution that changes from one moment to the next. */
export type Observation = Pick<Solution, 'fields' | 'error' | 'quantities' | 'report' | 'details'>;

/** A problem that advances in time, or along any other rising quantity such as a load. */
export interface Evolution<S extends State = State> {
  /** What `time` is called on screen. By default "t". */
  clock?: string;
  /** The name of the stepping method, for the screen. */
  scheme: string;
  start: S;
  end: number;
  /** The scene key that sets `end`, if a run may be made longer. */
  endPath?: string;
  /** The longest step to take from a state. Steps are shortened evenly, so that the last one lands on `end`. */
  stepSize(state: S): number;
  /** The state `dt` later. It may throw a ComputationError, which stops the run at the state before. */
  step(state: S, dt: number, job: Job): S | Promise<S>;
  /** Whether the state no longer changes. The run then ends early. */
  settled?(state: S): boolean;
  observe(state: S): Observation;
  /** The state's size over the most that the data can explain: about 1 or less in a sound run, NaN once it overflows. */
  growth(state: S): number;
  /** The likely cause of a blow-up, as a sentence, with the key at fault and a remedy. */
  instability(): Notice;
  /** A warning about a state that may be wrong for a reason of the problem's own. */
  doubt?(state: S): Notice | undefined;
  /** What `start` was made from. While this and the nodes stay the same, an edited scene carries on through `resume`. */
  origin?: unknown;
  /** Takes over a state that the same problem reached on the same nodes under other settings. */
  resume?(state: S): S;
  /** The equations and the step, if they are linear, for the views of the global matrix. */
  linear?: Pick<LinearRun, 'system' | 'stepping'>;
  /** The fields that a brush may change. */
  paintable?: readonly string[];
  /** The state with one of those fields replaced, given one value per node. */
  paint?(state: S, field: string, values: Float64Array): S;
}
