import { range } from '../../arrays';
import { InputError } from '../../errors';
import type { Job } from '../../job';
import type { Pattern } from '../../linalg/sparse';
import type { Stages } from '../../pipeline/stages';
import type { Cloud } from '../../stencils/cloud';
import { formatCount } from '../../text';
import { checkSmoothness, kernelOf } from '../basis';
import { recordEffort } from '../effort';
import type { CompactOperators, MethodSettings, OperatorRequest } from '../method';
import { patchSizeOf } from './patch-size';
import { soundSize } from '../stencil-weights';
import { blendOf, type WeightKind } from './blending';
import { automaticCover, givenCover, ownPatches } from './build-cover';
import { depthIn, gridShapes, listOf, PatternBuilder, type Cover } from './cover';
import { AUTOMATIC_COVER, checkCoverage, checkPatches, checkRings } from './health';
import { besideSharpWalls, withOwnRows } from './own-rows';
import { patchMatrices } from './patch-matrices';
import { recordPatches } from './record';
import { wholeCover } from './whole-cover';

/** How a method uses patches. */
export interface Scheme {
  /** Overlapping patches, one for each node, or one for all. */
  cover: 'shared' | 'own' | 'whole';
  /** The operators act on the weights too. */
  classical?: boolean;
  /** It has a compact formula for the Laplacian. */
  compact?: boolean;
}

/** All that decides a cover. */
interface Layout {
  kind: Scheme['cover'];
  sources: Cloud;
  count: number;
  ghostOf?: Int32Array;
  rows?: Int32Array;
  size: number;
  least: number;
  overlap: number;
  perSide?: number;
  radius?: number;
}

const LEAST_AUTOMATIC_OVERLAP = 0.05;

function coverFor(layout: Layout, job: Job): Promise<Cover> {
  const { kind, sources, count, rows, overlap, perSide, radius } = layout;
  if (kind === 'whole') return wholeCover(sources, count, job, layout.ghostOf);
  if (rows) return ownPatches(layout, rows, layout, job);
  if (perSide === undefined) {
    if (overlap >= LEAST_AUTOMATIC_OVERLAP) return automaticCover(layout, layout, job);
    throw new InputError(`The automatic cover needs an overlap of at least ${LEAST_AUTOMATIC_OVERLAP}.`, {
      path: 'method.overlap',
      remedy: AUTOMATIC_COVER,
    });
  }
  const positions = sources.positions.subarray(0, 3 * count);
  if (perSide ** sources.dimension > 20 * count) {
    throw new InputError(`${perSide} patches per side are far too many for ${formatCount(count)} nodes.`, {
      path: 'method.patchesPerSide',
      remedy: AUTOMATIC_COVER,
    });
  }
  const shapes = gridShapes(positions, perSide, overlap);
  if (radius !== undefined) shapes.radii.fill(radius);
  return givenCover(layout, shapes, job);
}

/** Each patch's members beyond a share of its radius at which the equation holds, and so Δu is known. */
function ringsOf(cover: Cover, { positions, count }: Cloud, rows: Int32Array, radius: number): Pattern {
  const known = new Uint8Array(count);
  for (const i of rows) known[i] = 1;
  const rings = new PatternBuilder();
  for (let patch = 0; patch < cover.count; patch++) {
    for (const i of listOf(cover.members, patch))
      if (known[i] && radius < 1 && depthIn(cover, patch, positions, i) > radius) rings.add(i);
    rings.endRow();
  }
  return rings.build();
}

function checkCompactKernel({ basis }: MethodSettings): void {
  const kernel = kernelOf(basis);
  if (kernel.order(basis.values) >= 4) return;
  const key = 'power' in kernel.options ? 'power' : 'smoothness';
  throw new InputError(`Compact formulas need a kernel with four derivatives. Raise its ${key}.`, {
    path: `method.${key}`,
    remedy: { label: `Use the default ${key}`, set: { [`method.${key}`]: undefined } },
  });
}

/** The operators of a method with patches, at centres that are the first of the sources. */
export async function patchOperators(
  scheme: Scheme,
  compact: boolean,
  request: OperatorRequest,
  settings: MethodSettings,
  stages: Stages,
): Promise<CompactOperators> {
  const { slot, operators, sources, centres, restrict, rows: all = range(centres.count) } = request;
  const { basis, values } = settings;
  const hermiteRadius =
    compact && Number(values.hermiteRadius) < 1 ? Number(values.hermiteRadius) : undefined;
  checkSmoothness(basis, operators);
  if (hermiteRadius !== undefined) checkCompactKernel(settings);

  const kind = scheme.cover;
  const { rows, apart } = await stages.cached('stencils', `${slot} rows`, [request, kind], () => {
    const sharp = kind === 'shared' ? besideSharpWalls(sources, centres.count) : undefined;
    // A flux node without a ghost needs a stencil of itself and interior nodes.
    const isApart = (i: number): boolean => Boolean(restrict?.centres[i] || sharp?.[i]);
    return sharp?.includes(1) || restrict
      ? { rows: all.filter((i) => !isApart(i)), apart: all.filter(isApart) }
      : { rows: all, apart: new Int32Array() };
  });
  const given = values as {
    overlap?: number;
    patchesPerSide?: number;
    patchRadius?: number;
    weight?: WeightKind;
  };
  const sizeKey =
    (['patchesPerSide', 'patchRadius'] as const).find((key) => given[key] !== undefined) ??
    (kind === 'own' ? 'stencilSize' : 'patchSize');
  const size =
    kind === 'whole' ? sources.count : kind === 'own' ? settings.stencilSize : patchSizeOf(settings);
  const layout: Layout = {
    kind,
    sources,
    count: centres.count,
    ghostOf: request.ghostOf,
    rows: kind === 'own' ? rows : undefined,
    size,
    least: soundSize(basis.dimension, Math.max(2, basis.degree), size),
    overlap: given.overlap ?? 0,
    perSide: given.patchesPerSide,
    radius: given.patchRadius,
  };
  const cover = await stages.cached('stencils', `${slot} cover`, layout, (job) => coverFor(layout, job));
  const weight = kind === 'shared' ? (given.weight ?? 'smooth') : 'nearest';
  const { positions } = centres;
  const blend = await stages.cached('stencils', `${slot} blend`, [cover, rows, weight], () =>
    blendOf(cover, positions, rows, weight),
  );
  checkCoverage(blend, centres);

  const { classical } = scheme;
  const unscaled = values.patchScaling === false;
  const wanted = { sources, positions, cover, blend, basis, operators, classical, size, unscaled };
  const found = await stages.cached(
    'weights',
    `${slot} patch weights`,
    [wanted, hermiteRadius, apart],
    async (job) => {
      if (hermiteRadius !== undefined) checkRings(cover, blend, centres, hermiteRadius);
      const rings = hermiteRadius === undefined ? undefined : ringsOf(cover, sources, all, hermiteRadius);
      const made = await patchMatrices({ ...wanted, rings }, job);
      checkPatches({ ...wanted, rings }, made, `method.${sizeKey}`, job);
      const hermite = rings && made.hermite && { rings, radius: Number(hermiteRadius), matrix: made.hermite };
      const record = {
        sources,
        cover,
        blend,
        hermite,
        conditions: made.conditions,
        unblended: kind !== 'shared',
      };
      for (const matrix of made.matrices) recordPatches(matrix, record);
      return made;
    },
  );
  recordEffort(stages, slot, {
    factorisations: found.factorisations,
    nonzeros: found.matrices[0].indices.length,
  });
  const matrices = await withOwnRows(found.matrices, { ...request, rows: apart }, settings, stages);
  return { matrices, hermite: found.hermite };
}
