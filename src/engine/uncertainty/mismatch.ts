import { InputError } from '../errors';

/** The nodes cannot follow a sampled shape, although it could be given new ones. */
export function cannotFollow(reason: string, marks?: number[]): InputError {
  return new InputError(`${reason}, so the nodes cannot move with it.`, {
    marks,
    remedy: { label: 'Give each shape new nodes', set: { 'uncertainty.nodes': 'regenerated' } },
  });
}
