/** A change to the scene that would probably mend a fault: key paths and their new values. */
export interface Remedy {
  label: string;
  /** A value of `undefined` removes the key. */
  set: Record<string, unknown>;
  /** Corners to round, each given by the two boundary parts that meet there. */
  round?: { corners: string[][]; radius: number };
}

/** What the user is told, and where to look. */
export interface Notice {
  message: string;
  /** The scene key at fault, such as `nodes.spacing` or `boundary.2.value`. */
  path?: string;
  /** The offset of the fault in an expression, from 0. */
  position?: number;
  /** Points to mark in the picture, as x, y, z triples. */
  marks?: number[];
  remedy?: Remedy;
}

export type NoticeDetails = Omit<Notice, 'message'>;

/** A failure whose message is written for the user. */
export class LabError extends Error {
  readonly details: NoticeDetails;

  constructor(message: string, details: NoticeDetails = {}) {
    super(message);
    this.details = details;
  }
}

/** The input is refused. */
export class InputError extends LabError {}

/** The input was accepted but the computation failed. */
export class ComputationError extends LabError {}

/** Newer work, or the user, stopped this run. */
export class Cancelled extends Error {}

export const OUT_OF_MEMORY =
  'There is not enough memory for this scene. Use fewer nodes or smaller stencils.';

/** Any thrown value as plain data, which can cross to another thread. */
export function noticeOf(error: unknown): Notice {
  if (error instanceof LabError) return { message: error.message, ...error.details };
  const cause = error instanceof Error ? error.message : String(error);
  if (error instanceof RangeError && /memory|allocat|array (buffer )?length/i.test(cause)) {
    return { message: OUT_OF_MEMORY };
  }
  return { message: `The computation stopped unexpectedly: ${cause}` };
}
