import { distance, vec3 } from '../../../engine/geometry/vector';
import { jittered } from '../../../engine/microscope/classical';
import type { Specimen } from '../../../engine/microscope/specimen';
import { change, remember, selectNode, useScope } from './scope';

export const MOST_NODES = 200;

export const gap = (a: readonly number[], b: readonly number[]): number => distance(vec3(a), vec3(b));

/** The node at the centre, or −1. */
export const centralNode = ({ nodes, center }: Specimen): number =>
  nodes.findIndex((node) => gap(node, center) === 0);

/** The centre goes along with its node. */
export function moveNode(specimen: Specimen, index: number, to: number[]): void {
  change({ nodes: specimen.nodes.with(index, to), ...(index === centralNode(specimen) && { center: to }) });
}

/** The emptiest of some places round the centre. */
function freePlace({ nodes, center, spacing }: Specimen): number[] {
  const reach = Math.max(spacing, ...nodes.map((node) => gap(node, center)));
  const places = jittered(
    { nodes: Array.from({ length: 200 }, () => center), center: [NaN], spacing: reach },
    1,
    nodes.length,
  );
  const room = (place: number[]): number =>
    gap(place, center) > reach ? 0 : Math.min(...nodes.map((node) => gap(node, place)));
  return places.reduce((best, place) => (room(place) > room(best) ? place : best));
}

export function addNode(specimen: Specimen, at?: number[]): void {
  if (specimen.nodes.length >= MOST_NODES) return;
  remember();
  change({ nodes: [...specimen.nodes, at ?? freePlace(specimen)] });
  selectNode(specimen.nodes.length);
}

export function removeNode({ nodes }: Specimen, index: number | undefined): void {
  if (index === undefined || nodes.length < 2) return;
  remember();
  selectNode(undefined);
  change({ nodes: nodes.toSpliced(index, 1) });
}

export function shake(specimen: Specimen): void {
  remember();
  change({ nodes: jittered(specimen, 0.1, useScope.getState().past.length + Date.now()) });
}

export function putBack(): void {
  const { home } = useScope.getState();
  remember();
  selectNode(undefined);
  if (home) change({ nodes: home.nodes, center: home.center });
}
