import { InputError, type NoticeDetails } from '../errors';
import { alternatives, quote, suggestion } from '../text';
import type { Domain } from './domain';

/** 1 for each boundary part that one of the names selects. An unknown name is refused with `details`. */
export function partsNamed(
  names: readonly string[],
  domain: Domain,
  shapeNames: readonly string[],
  details: NoticeDetails,
): Uint8Array {
  const present = new Set(domain.parts.flatMap((part) => part.names));
  for (const name of names) {
    // A shape that has been moved out of the domain still has its name.
    if (present.has(name) || shapeNames.some((shape) => name === shape || name.startsWith(`${shape}.`)))
      continue;
    const advice =
      suggestion(name, present) || ` Use ${alternatives([...new Set([...shapeNames, ...present])])}.`;
    throw new InputError(`No part of the boundary is called ${quote(name)}.${advice}`, details);
  }
  return Uint8Array.from(domain.parts, (part) => +part.names.some((name) => names.includes(name)));
}
