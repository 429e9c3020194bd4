import type { Pattern, SparseMatrix } from '../../linalg/sparse';
import type { Cloud } from '../../stencils/cloud';
import type { Blend } from './blending';
import type { Cover } from './cover';

/** What the inspector shows of the patches behind a matrix. */
export interface PatchRecord {
  sources: Cloud;
  cover: Cover;
  blend: Blend;
  /** For compact formulas: each patch's Hermite nodes, the share of the radius where they begin, and their weights. */
  hermite?: { rings: Pattern; radius: number; matrix: SparseMatrix };
  /** Per patch. */
  conditions?: Float64Array;
  /** Each node has a patch to itself, or one patch holds them all, so there are no weights to show. */
  unblended?: boolean;
}

const records = new WeakMap<SparseMatrix, PatchRecord>();

export function recordPatches(matrix: SparseMatrix, record: PatchRecord): void {
  records.set(matrix, record);
}

export const patchesBehind = (matrix: SparseMatrix): PatchRecord | undefined => records.get(matrix);
