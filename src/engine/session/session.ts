import { transfer } from 'comlink';
import { Cancelled, InputError, noticeOf, type Notice } from '../errors';
import type { Experiment } from '../experiment';
import { centerOf } from '../geometry/vector';
import type { Job } from '../job';
import type { SolveReport } from '../linalg/linear-solver';
import type { NodePlan } from '../nodes/plan';
import { outlineOf, Painter } from '../picture/painter';
import { relativeTo, type Cut, type FieldPicture, type Geometry } from '../picture/picture';
import { prepareSheet } from '../picture/planar-sheet';
import type { Plane } from '../picture/solid-sheets';
import type { Pool } from '../pipeline/pool';
import { planRun, startExperiment, type Result } from '../pipeline/run';
import { same } from '../pipeline/same';
import { Stages, type Cache, type Progress } from '../pipeline/stages';
import { summarize, type Summary } from '../pipeline/summary';
import { buffersOf } from '../pipeline/tasks';
import type { Solution } from '../problems/problem';
import { restock } from '../spare-memory';
import { Player, type Playhead } from '../time/player';

export interface RunRequest {
  experiment: Experiment;
  /** A larger node set is scaled down to this count, as a preview. */
  mostNodes?: number;
  /** Stop before making more nodes than this, so that the user can be asked. */
  askAbove?: number;
  /** The geometry that the page has already, which is not sent again. */
  geometryId?: number;
  plane?: Plane;
  /** Start a time-dependent run afresh, even if it could carry on from the one on screen. */
  restart?: boolean;
}

export type RunEvent =
  | ({ type: 'progress' } & Progress)
  | { type: 'planned'; expected: number }
  | { type: 'nodes'; geometry: Geometry };

/** A finished run, ready to draw. */
export interface Solved {
  type: 'solved';
  geometryId: number;
  geometry?: Geometry;
  fields: FieldPicture[];
  cut?: Cut;
  ghosts: Float32Array;
  /** The boundary rule at each node. */
  ruleOf: Int32Array;
  summary: Summary;
  report?: SolveReport;
  warnings: Notice[];
  preview: boolean;
  /** The steps that were not in the cache. */
  computed: string[];
  /** Differs from run to run, so that a late frame of an earlier run can be told apart. */
  runId: number;
  /** Present if the problem depends on time. */
  playhead?: Playhead;
}

export type Failure = { type: 'failed'; notice: Notice } | { type: 'cancelled' };
export type RunOutcome = Solved | Failure | { type: 'too-large'; expected: number };

/** The last run that succeeded, which is the one on screen. */
export class Display {
  /** Present if the problem depends on time. */
  player: Player | undefined;
  /** Fields and quantities that a question has found since, such as statistics over uncertain inputs. */
  additions: Pick<Solution, 'fields' | 'quantities'> | undefined;

  constructor(
    readonly id: number,
    readonly experiment: Experiment,
    private readonly started: Result,
    readonly painter: Painter,
  ) {
    const { evolution } = started.solution;
    this.player = evolution && new Player(evolution);
  }

  /** The run, at the moment on screen. */
  get result(): Result {
    const { started, player, additions } = this;
    if (!player && !additions) return started;
    const solution = { ...started.solution, ...player?.observation };
    if (additions) {
      solution.fields = [...solution.fields, ...additions.fields];
      solution.quantities = { ...solution.quantities, ...additions.quantities };
    }
    return { ...started, solution };
  }

  /** Lets a time-dependent run carry on from the one before it, if that is the same problem on the same nodes. */
  follow({ player, started, experiment }: Display): void {
    if (!player || started.nodes !== this.started.nodes) return;
    if (same(experiment, this.experiment)) this.player = player;
    else if (experiment.problem?.type === this.experiment.problem?.type) this.player?.takeOver(player);
  }

  async cut(plane: Plane | undefined, job: Job): Promise<Cut | undefined> {
    await this.painter.setPlane(plane, job);
    return this.painter.cut(this.result.solution.fields);
  }
}

export interface QueryContext<Update = never> {
  /** Throws if nothing has been solved yet. */
  display(): Display;
  /** It is cancelled when the page withdraws the question. */
  job: Job;
  /** Streams a partial answer. It resolves when the page has taken it, so awaiting it gives back-pressure. */
  emit(update: Update): Promise<void>;
  /** For questions that run scenes of their own: pass them to `new Stages`. */
  pool: Pool;
  signal: AbortSignal;
}

/** The typed arrays of its answer and its updates are transferred, so they must be fresh. */
export type Query<Input, Answer, Update = never> = (
  context: QueryContext<Update>,
  input: Input,
) => Answer | Promise<Answer>;

/** Nodes are shown ahead of the solution once a run has taken this long. Drawing them would delay a shorter one. */
const LONG_RUN_MS = 2000;
/** More nodes than this have a pixel each at best, and their picture would add to the peak of memory. */
const MOST_SHOWN_AHEAD = 500_000;

const sent = <T extends object>(message: T): T => transfer(message, buffersOf(message));
const failure = (error: unknown): Failure =>
  error instanceof Cancelled ? { type: 'cancelled' } : { type: 'failed', notice: noticeOf(error) };

/** The pipeline worker's side of the page: one run at a time on a shared cache, and questions about the result. */
export class Session {
  /** Previews have a cache of their own, so that a drag does not evict the full-size stages. */
  private readonly caches: Record<'full' | 'preview', Cache> = { full: new Map(), preview: new Map() };
  private running = new AbortController();
  private finished: Promise<unknown> = Promise.resolve();
  private readonly questions = new Map<number, AbortController>();
  private shown: Display | undefined;
  private shownPlan: NodePlan | undefined;
  // Identifiers differ between workers, so that a page that outlives a crash is sent its geometry again.
  private lastId = Date.now();

  constructor(
    private readonly pool: Pool,
    private readonly loadQuery: (name: string) => Promise<Query<never, unknown>>,
  ) {}

  /** Cancels the run in progress and starts this one. */
  run(request: RunRequest, listener: (event: RunEvent) => unknown): Promise<RunOutcome> {
    this.cancel();
    const { signal } = (this.running = new AbortController());
    const outcome = this.finished.then(() => this.execute(request, listener, signal)).catch(failure);
    this.finished = outcome.then(() => void setTimeout(() => signal.aborted || restock()));
    return outcome;
  }

  cancel(): void {
    this.running.abort();
  }

  private async execute(
    request: RunRequest,
    listener: (event: RunEvent) => unknown,
    signal: AbortSignal,
  ): Promise<RunOutcome> {
    const { experiment, mostNodes = Infinity, askAbove = Infinity } = request;
    const began = performance.now();
    let showNodes: (() => void) | undefined;
    let prepare: (() => void) | undefined;
    const stagesOn = (cache: Cache): Stages =>
      new Stages({
        cache,
        pool: this.pool,
        signal,
        onWeights: () => prepare?.(),
        onProgress(progress) {
          listener({ type: 'progress', ...progress });
          if (performance.now() - began > LONG_RUN_MS) showNodes?.();
        },
      });
    let stages = stagesOn(this.caches.full);
    let planned = await planRun(experiment, stages);
    const { expected } = planned.plan;
    if (expected > askAbove) return { type: 'too-large', expected };
    listener({ type: 'planned', expected });
    // A preview has other nodes, so it would restart a run that can carry on.
    const carriesOn = this.shown?.player !== undefined && planned.plan === this.shownPlan;
    const preview = expected > mostNodes && !carriesOn;
    if (preview) {
      for (const slot of ['domain', 'plan']) {
        const entry = this.caches.full.get(slot);
        if (entry) this.caches.preview.set(slot, entry);
      }
      stages = stagesOn(this.caches.preview);
      planned = await planRun(experiment, stages, mostNodes);
    }

    const result = await startExperiment(experiment, stages, planned, ({ nodes }) => {
      if (nodes === this.shown?.result.nodes) return;
      const drawing = stages.enter('nodes');
      prepare = () => prepareSheet(nodes, planned.domain, drawing);
      if (nodes.count > MOST_SHOWN_AHEAD && nodes.interior.length > 0) return;
      showNodes = () => {
        showNodes = undefined;
        listener(sent({ type: 'nodes', geometry: outlineOf(planned.domain, nodes, ++this.lastId) }));
      };
      // Nodes with no interior will not be solved on, so this is the only sight of them.
      if (nodes.interior.length === 0) showNodes();
    });
    showNodes = prepare = undefined;
    const job = stages.enter('solve');
    const { domain, nodes, cloud, solution, warnings } = result;
    const painter =
      this.shown?.result.nodes === nodes
        ? this.shown.painter
        : await Painter.create(++this.lastId, { domain, nodes, cloud }, job);
    await painter.setPlane(request.plane, job);
    await job.tick();
    if (signal.aborted) throw new Cancelled();
    const display = new Display(++this.lastId, experiment, result, painter);
    if (this.shown && !request.restart) display.follow(this.shown);
    this.shown = display;
    this.shownPlan = planned.plan;
    const { fields, report } = display.result.solution;
    return sent({
      type: 'solved',
      geometryId: painter.id,
      geometry: painter.id === request.geometryId ? undefined : painter.geometry(),
      fields: fields.map((field) => painter.paint(field)),
      cut: painter.cut(fields),
      ghosts: relativeTo(centerOf(domain.bounds), solution.ghosts ?? []),
      ruleOf: solution.ruleOf.slice(),
      summary: summarize(display.result),
      report,
      warnings,
      preview,
      computed: stages.computed,
      runId: display.id,
      playhead: display.player?.playhead,
    });
  }

  /** Answers a question by name. `id` lets the page withdraw it. */
  async ask(
    id: number,
    name: string,
    input: unknown,
    listener?: (update: unknown) => unknown,
  ): Promise<{ type: 'answer'; answer: unknown } | Failure> {
    const controller = new AbortController();
    this.questions.set(id, controller);
    const { pool } = this;
    const { signal } = controller;
    const context: QueryContext<unknown> = {
      display: () => {
        if (this.shown) return this.shown;
        throw new InputError('Nothing has been solved yet.');
      },
      job: new Stages({ pool, signal }).enter('solve'),
      emit: async (update) =>
        void (await listener?.(typeof update === 'object' && update !== null ? sent(update) : update)),
      pool,
      signal,
    };
    try {
      return sent({ type: 'answer', answer: await (await this.loadQuery(name))(context, input as never) });
    } catch (error) {
      return failure(error);
    } finally {
      this.questions.delete(id);
    }
  }

  withdraw(id: number): void {
    this.questions.get(id)?.abort();
  }
}
