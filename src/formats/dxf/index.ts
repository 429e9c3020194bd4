import { InputError } from '../../engine/errors';
import { Transform } from '../../engine/geometry/transform';
import { formatCount } from '../../engine/text';
import { decodeText } from '../decode';
import { chainFragments } from '../outline/chaining';
import { Ignored, importOutline } from '../outline/outline-import';
import { affine, rotation, transformChain, translation, type Chain } from '../outline/pieces';
import type { Read } from '../reader';
import { chainOf, hasOwnPlane } from './entities';
import { parseDxf, type Drawing, type DxfRecord } from './records';

const MAX_ENTITIES = 1_000_000;
const MAX_DEPTH = 64;
const FROZEN = 1;
const MIRROR = affine(-1, 0, 0, 1);

const copiesOf = (insert: DxfRecord): number[] =>
  [70, 71].map((code) => Math.max(1, Math.floor(insert.number(code, 1))));

/** Counts first, so that a drawing too large is refused before any block is expanded. */
function checkSize({ entities, blocks }: Drawing): void {
  const sizes = new Map<DxfRecord, number>();
  const sizeOf = (list: readonly DxfRecord[], depth: number): number => {
    if (depth > MAX_DEPTH)
      throw new InputError(`Its blocks contain themselves, or are nested more than ${MAX_DEPTH} deep.`);
    return list.reduce((sum, entity) => {
      const block = entity.type === 'INSERT' ? blocks.get(entity.name(2)) : undefined;
      if (!block) return sum + 1 + entity.members.length + (entity.groups.length >> 4);
      const size = sizes.get(block) ?? 1 + sizeOf(block.members, depth + 1);
      sizes.set(block, size);
      return sum + copiesOf(entity).reduce((product, count) => product * count, size);
    }, 0);
  };
  if (sizeOf(entities, 0) > MAX_ENTITIES)
    throw new InputError(
      `It expands to more than ${formatCount(MAX_ENTITIES)} entities, which is the limit.`,
    );
}

/** Why an entity is no part of the outline, whatever it draws. */
function reasonToIgnore(entity: DxfRecord, layer?: DxfRecord): string | undefined {
  if (entity.number(67) === 1) return 'in paper space';
  if (
    entity.number(60) === 1 ||
    entity.name(8) === 'DEFPOINTS' ||
    (layer && (layer.number(70) & FROZEN || layer.number(62) < 0))
  )
    return 'hidden';
  const lineType = entity.name(6).replace('BYLAYER', '') || (layer?.name(6) ?? '');
  if (/CENTER|DASH|HIDDEN|PHANTOM/.test(lineType)) return 'dashed or centre line';
  return Math.hypot(entity.number(210), entity.number(220)) > 1e-6 ? 'not in the xy plane' : undefined;
}

function placements(insert: DxfRecord, block: DxfRecord): Transform[] {
  const [columns, rows] = copiesOf(insert);
  const [[x, y], [baseX, baseY]] = [insert.point(10), block.point(10)];
  const frame = translation(x, y).after(rotation(insert.number(50)));
  const scaled = affine(insert.number(41, 1), 0, 0, insert.number(42, 1)).after(translation(-baseX, -baseY));
  return Array.from({ length: columns * rows }, (_, k) =>
    frame
      .after(translation((k % columns) * insert.number(44), Math.floor(k / columns) * insert.number(45)))
      .after(scaled),
  );
}

export const read: Read = (bytes, options) => {
  const drawing = parseDxf(decodeText(bytes));
  checkSize(drawing);
  const ignored = new Ignored();
  const fragments: Chain[] = [];
  const draw = (entities: readonly DxfRecord[], outer: Transform, outerLayer: string): void => {
    for (const entity of entities) {
      // Within a block, layer 0 stands for the layer on which the block is inserted.
      const layer = entity.name(8).replace(/^0$/, '') || outerLayer;
      const reason = reasonToIgnore(entity, drawing.layers.get(layer));
      const transform = entity.number(230, 1) < 0 && hasOwnPlane(entity) ? outer.after(MIRROR) : outer;
      const block = entity.type === 'INSERT' ? drawing.blocks.get(entity.name(2)) : undefined;
      const chain = reason ? undefined : chainOf(entity);
      if (chain) fragments.push(transformChain(chain, transform));
      else if (block && !reason)
        for (const placed of placements(entity, block)) draw(block.members, transform.after(placed), layer);
      else ignored.add(reason ?? entity.type);
    }
  };
  draw(drawing.entities, Transform.IDENTITY, '0');
  return importOutline(chainFragments(fragments), options, ignored.warnings());
};
