import { gather } from './arrays';
import type { NoticeDetails, Remedy } from './errors';
import { formatCount } from './text';

// Remedies and marks that the notices of many problems share.

export const nodeCountRemedy = (count: number): Remedy => ({
  label: `Use ${formatCount(count)} nodes`,
  set: { 'nodes.count': count },
});

/** The details of a notice whose cause is too few nodes. The remedy asks for `count`, or for `most` if that is less. */
export const moreNodes = (count: number, most = 1e6): NoticeDetails => ({
  path: 'nodes.count',
  remedy: { label: 'Use more nodes', set: { 'nodes.count': Math.min(most, count) } },
});

/** The details of a notice whose cause is too many nodes. */
export const fewerNodes = (count: number): NoticeDetails => ({
  path: 'nodes.count',
  remedy: nodeCountRemedy(count),
});

export const AUTOMATIC_STEP: NoticeDetails = {
  path: 'problem.timeStep',
  remedy: { label: 'Choose the step automatically', set: { 'problem.timeStep': undefined } },
};

export const AUTOMATIC_HYPERVISCOSITY: NoticeDetails = {
  path: 'problem.hyperviscosity',
  remedy: { label: 'Use the automatic hyperviscosity', set: { 'problem.hyperviscosity': undefined } },
};

/** The first few of some points, to be marked in the picture. */
export const marksAt = (positions: Float64Array, chosen: ArrayLike<number>, most = 2000): number[] => [
  ...gather(
    positions,
    Array.from({ length: Math.min(most, chosen.length) }, (_, k) => chosen[k]),
    3,
  ),
];
