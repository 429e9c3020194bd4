import type { Query } from '../../src/engine/session/session';
import { Particles } from '../../src/engine/streamlines/particles';

/** The particles on each set of nodes. They outlive an edit that the run carries on through. */
const swarms = new WeakMap<object, Particles>();

/** Where the particles are in the frame on screen, relative to the domain's centre. */
const particles: Query<null, Float32Array> = ({ display, job }) => {
  const { result, painter, player } = display();
  const swarm = swarms.get(painter) ?? new Particles(result);
  swarms.set(painter, swarm);
  return swarm.at(player?.present.state.time ?? 0, result.solution.fields, job);
};

export default particles;
