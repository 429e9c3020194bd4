import { InputError } from '../errors';
import type { Domain, SolidDomain } from '../geometry/domain';
import { tangentsOf } from '../geometry/surface/tangent-plane';
import { plus, pointAt, unit } from '../geometry/vector';
import { partOf, type Job } from '../job';
import { warnOfBareSpots } from '../nodes/coverage';
import { fillDomain } from '../nodes/fill';
import type { GeneratedNodes, NodeObserver } from '../nodes/generate';
import { defineGenerator } from '../nodes/generator';
import { givenNodes } from '../nodes/given';
import { NodeBuilder } from '../nodes/node-builder';
import { nodeSet, type NodeSet } from '../nodes/node-set';
import { SURFACE_DENSITY, type NodePlan } from '../nodes/plan';
import { repel } from '../nodes/repel';
import type { NodeSettings } from '../nodes/settings';
import { addSurfaceNodes } from '../nodes/surface-nodes';
import { seededRandom } from '../random';
import { plural } from '../text';

const FEWEST_NODES = 30;

const sweep = defineGenerator({
  id: 'surface',
  label: 'Surface sweep',
  help: 'A plane sweeps over the surface and leaves a node wherever there is room.',
  options: {},
  density: { 2: SURFACE_DENSITY, 3: SURFACE_DENSITY },
  async generate({ domain, spacing, random, job }) {
    const nodes = new NodeBuilder(domain);
    await addSurfaceNodes(nodes, domain as SolidDomain, spacing, random, job);
    return { ...nodes.finish(), part: new Int32Array(), surface: true };
  },
});

async function placed(
  domain: Domain,
  settings: NodeSettings,
  job: Job,
  plan: NodePlan,
  observer?: NodeObserver,
): Promise<GeneratedNodes> {
  const filled = 1 / (1 + settings.repel / 3);
  const filling = await fillDomain(
    domain,
    { ...settings, generator: sweep },
    plan,
    partOf(job, 0, filled),
    false,
  );
  const { raw, spacing } = filling;
  const count = raw.spacing.length;
  if (count < FEWEST_NODES) {
    throw new InputError(
      `The surface gets only ${plural(count, 'node')}. It needs at least ${FEWEST_NODES}.`,
      {
        path: plan.target ? 'nodes.count' : 'nodes.spacing',
        remedy: { label: 'Use more nodes', set: { 'nodes.count': 2000 } },
      },
    );
  }
  observer?.onFilled(filling);
  // Repulsion slides the nodes as it does those on the boundary of a solid.
  let nodes = nodeSet({ ...raw, surface: undefined, part: new Int32Array(count) }, 3);
  warnOfBareSpots(nodes, domain, job);
  if (settings.repel > 0) {
    const onSweep = observer?.onSweep.bind(observer);
    onSweep?.(nodes);
    const sliding = { ...settings, repelBoundary: 'projected' } as const;
    nodes = await repel(nodes, domain, spacing, sliding, partOf(job, filled, 1), onSweep);
  }
  return { nodes: nodeSet({ ...nodes, surface: true }, 3), spacing };
}

/** Tilts each normal in a random direction, by up to an angle in degrees. */
function withNoisyNormals(nodes: NodeSet, degrees: number, seed: number): NodeSet {
  const random = seededRandom(seed, 7);
  const normals = nodes.normals.slice();
  for (let i = 0; i < nodes.count; i++) {
    const normal = pointAt(normals, i);
    const [a, b] = tangentsOf(normal);
    const [tilt, turn] = [Math.tan((degrees * Math.PI * Math.sqrt(random())) / 180), 2 * Math.PI * random()];
    normals.set(unit(plus(plus(normal, a, tilt * Math.cos(turn)), b, tilt * Math.sin(turn))), 3 * i);
  }
  return { ...nodes, normals };
}

/** The nodes of a domain that is a surface: those that came with it, or else an even cover at the planned spacing. */
export async function nodesOnSurface(...input: Parameters<typeof placed>): Promise<GeneratedNodes> {
  const [domain, { normalNoise, seed }] = input;
  const made = domain.givenNodes
    ? givenNodes({ ...domain.givenNodes, surface: true }, 3)
    : await placed(...input);
  return normalNoise > 0 ? { ...made, nodes: withNoisyNormals(made.nodes, normalNoise, seed) } : made;
}
