import { extent } from '../../arrays';
import { InputError, type Notice } from '../../errors';
import type { Job } from '../../job';
import { maxAbs } from '../../linalg/vectors';
import type { Values } from '../../options';
import { planar } from '../../stokeslets/placement';
import { formatCount, formatNumber } from '../../text';
import type { Evolution } from '../../time/evolution';
import { assignRules } from '../boundary/sides';
import type { Setting, Solution } from '../problem';
import { startingSolution, unsoundLaplacian } from '../transient';
import type { OPTIONS } from './definition';
import { DendriteDetails } from './details';
import { Hierarchy, type Schedule } from './hierarchy';
import { levelsOf, type Level } from './levels';
import { isFlowing, Melt } from './melt';
import { modelOf, seededPsi, type Model } from './model';
import { observer, type Crystal } from './observe';
import { levelCount, Quadtree } from './quadtree';
import { COARSE_STEPS, Stepper } from './stepper';
import { followTips, reachOf, seedTips } from './tips';
import { insulated } from './walls';

/** The share of the five-point stability limit that a step takes (Dobravec et al. 2023, eq. 11). */
const STEP_SHARE = 0.3;
/** The share of the measured limit, which is the shorter beside scattered walls. */
const SAFETY = 0.85;
/** The terms of ψ without second derivatives need steps below this. */
const LONGEST_STEP = 0.1;
/** Without a flow, the tree and the tips are brought up to date this often. */
const FRAME = 0.25;
const MOST_STEPS = 1e7;
/** Above this share of the inlet's speed, a flow through the walls is reported. */
const MOST_SLIP = 0.05;

/** The forward Euler step of the finest leaves, in a melt at rest. */
function restingStep({ spacing, width, diffusivity, anisotropy }: Model, levels: readonly Level[]): number {
  const published = (STEP_SHARE * (spacing / width) ** 2) / (4 * Math.max(diffusivity, 1 / (1 - anisotropy)));
  // Along the interface ψ diffuses at up to (a + a″)/a.
  const fastest = Math.max(diffusivity, (1 + 15 * anisotropy) / (1 - anisotropy)) * width ** 2;
  const limits = levels.map(
    ({ radius }, k) => (2 * SAFETY) / (fastest * radius * (k > 0 ? COARSE_STEPS : 1)),
  );
  return Math.min(LONGEST_STEP, published, ...limits);
}

function checkLength({ endTime }: Model, dt: number): void {
  if (endTime / dt <= MOST_STEPS) return;
  throw new InputError(
    `This run needs ${formatCount(Number((endTime / dt).toPrecision(2)))} steps of ${formatNumber(dt, 2)}. The limit is ${formatCount(MOST_STEPS)}. Use a coarser spacing, a narrower interface or an earlier end.`,
    { path: 'problem.endTime' },
  );
}

function causeOfBlowUp(setting: Setting, { adaptive }: Model, flowing: boolean): Notice {
  const { neumann } = setting.method.boundary;
  if (neumann === 'boundary' || neumann === 'local') {
    return {
      message: 'Without ghosts, walls among scattered nodes can have a growing mode.',
      path: 'method.neumann',
      remedy: { label: 'Use mirroring', set: { 'method.neumann': undefined } },
    };
  }
  if (flowing)
    return {
      message: 'The melt may be too fast for these nodes. Slow it, or use more nodes.',
      path: 'boundary',
    };
  if (!adaptive) return unsoundLaplacian(setting);
  return {
    message: 'The nodes of the largest leaves may be too few for this shape.',
    path: 'problem.adaptive',
    remedy: { label: 'Use all the nodes', set: { 'problem.adaptive': undefined } },
  };
}

const hasLeaked = ({ leaked, flow }: Crystal): boolean => leaked === true || (flow?.slip ?? 0) > MOST_SLIP;

/** What has gone amiss on the way from the start to a moment. */
function doubtOf(start: Crystal, state: Crystal): Notice | undefined {
  const faults: Notice[] = [];
  if (hasLeaked(state)) {
    faults.push({
      message: `The melt has leaked through the walls at more than ${100 * MOST_SLIP}% of its speed, as it does where a crystal comes near them.`,
      path: 'problem.wallSpacing',
    });
  }
  if ([0, 1, 2, 3].some((arm) => reachOf(start.tips, arm) > 0 && !(reachOf(state.tips, arm) > 0))) {
    faults.push({
      message: 'A tip has met a wall or another crystal, or has melted, and has no speed from then on.',
      path: 'problem.endTime',
    });
  }
  return faults.length > 0
    ? { ...faults[0], message: faults.map(({ message }) => message).join(' ') }
    : undefined;
}

/** The phase-field model of a pure undercooled melt, in the variable ψ = √2 atanh φ. */
export async function solve(setting: Setting, given: Values<typeof OPTIONS>): Promise<Solution> {
  const { stages, nodes } = setting;
  const domain = planar(setting.domain, 'Dendrite growth');
  const model = modelOf(setting, given);
  const { adaptive, diffusivity, undercooling, width, spacing } = model;
  const { sides, ruleOfSide } = await assignRules(setting);
  const finestSide = model.leafSize * extent(nodes.spacing)[1];
  const levels = await levelsOf(setting, adaptive ? levelCount(domain.bounds, finestSide) : 1);
  const resting = restingStep(model, levels);
  checkLength(model, resting);

  const job = stages.enter('solve');
  const hierarchy = new Hierarchy(levels);
  const stepper = new Stepper(hierarchy, width);
  const quadtree = adaptive ? new Quadtree(nodes, domain.bounds, finestSide, levels.length) : undefined;
  const melt = isFlowing(setting, ruleOfSide)
    ? await Melt.create(setting, domain, model, levels[0], sides, job)
    : undefined;

  let latest: { tree?: Uint8Array; schedule: Schedule } | undefined;
  const scheduleOn = (tree?: Uint8Array): Schedule => {
    if (!latest || latest.tree !== tree) {
      const leafLevels = tree && quadtree ? quadtree.levelsAtNodes(tree) : new Uint8Array(nodes.count);
      latest = { tree, schedule: hierarchy.schedule(leafLevels) };
    }
    return latest.schedule;
  };
  /** Fits the tree and the flow to the fields. */
  const settled = async (state: Omit<Crystal, 'activeNodes'>, during: Job): Promise<Crystal> => {
    const tree = quadtree?.fitted(state.psi, state.tree);
    const schedule = scheduleOn(tree);
    const flow = await melt?.flow(state.psi, schedule.active, state.time, during);
    if (flow && tree) {
      const completed = stepper.completed(schedule, flow.velocity);
      flow.velocity = completed.map((values) => values.map((value, i) => (state.psi[i] > 0 ? 0 : value)));
    }
    return { ...state, tree, flow, activeNodes: schedule.active.length };
  };

  const group = adaptive ? COARSE_STEPS : 1;
  const whole = (steps: number): number => group * Math.max(1, Math.ceil(steps / group - 1e-6));
  const eulerStep = ({ flow }: Crystal): number => {
    const fastest = flow ? flow.fastest : 0;
    // Forward Euler on centred differences also needs diffusion to outweigh the error of advection.
    return Math.min(resting, (STEP_SHARE * spacing) / width / fastest, diffusivity / (group * fastest ** 2));
  };
  const stride = whole(melt ? model.flowInterval : FRAME / resting);

  const theta = new Float64Array(nodes.count).fill(-undercooling);
  const start = await settled(
    { time: 0, psi: seededPsi(setting, model), theta, tips: seedTips(setting, model) },
    job,
  );
  checkLength(model, eulerStep(start));
  const peclet = ((start.flow?.fastest ?? 0) * spacing) / width / diffusivity;
  if (peclet > 2) {
    job.warn({
      message: `The cell Péclet number of the melt is ${formatNumber(peclet, 2)}. Above 2 the temperature wiggles. Slow the melt, or use more nodes.`,
      path: 'boundary',
    });
  }
  const evolution: Evolution<Crystal> = {
    scheme: `Euler × ${stride}`,
    start,
    end: model.endTime,
    endPath: 'problem.endTime',
    origin: [model.seeds, model.seedRadius, model.angle, undercooling, width, adaptive, model.leafSize],
    stepSize: (state) => stride * eulerStep(state),
    async step(state, span, during) {
      const steps = whole(span / eulerStep(state));
      const [psi, warmed] = await stepper.advance(
        scheduleOn(state.tree),
        model,
        [state.psi, state.theta],
        state.flow?.velocity,
        steps,
        span / steps,
        during,
      );
      const time = state.time + span;
      const tips = await followTips(setting, model, state.tips, psi, time, during);
      return settled({ time, psi, theta: warmed, tips, tree: state.tree, leaked: hasLeaked(state) }, during);
    },
    resume: (state) => ({ ...state, leaked: false, flow: melt && state.flow }),
    doubt: (state) => doubtOf(start, state),
    observe: observer(setting, model, start, melt?.stream),
    // Freezing warms the melt by one unit at most, and melting cools it by no more.
    growth: (state) => maxAbs(state.theta) / (0.5 + undercooling / 2),
    instability: () => causeOfBlowUp(setting, model, melt !== undefined),
  };

  const ruleOf = new Int32Array(nodes.count).fill(-1);
  sides.node.forEach((node, side) => (ruleOf[node] = ruleOfSide[side]));
  const [{ layout, operators }] = levels;
  const inspected = ['\\partial_x', '\\partial_y', '\\Delta'].map((tex, k) => ({
    tex,
    matrix: operators[k],
  }));
  return {
    ...startingSolution(setting, evolution, layout, { ...insulated(nodes), ruleOf }, inspected.reverse()),
    details: new DendriteDetails(model, quadtree, (tree) => scheduleOn(tree).active),
  };
}
