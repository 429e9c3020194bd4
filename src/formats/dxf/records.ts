/**
 * DXF as records of group codes and values (Autodesk, DXF Reference). The format is read here because
 * dxf-parser drops spline weights and mirrored planes, and never returns from an unfinished polyline.
 */
import { InputError } from '../../engine/errors';
import type { Vec3 } from '../../engine/geometry/vector';
import { quote } from '../../engine/text';
import { parseNumber } from '../decode';
import { xy } from '../outline/pieces';

export interface Group {
  code: number;
  value: string;
  line: number;
}

export function numberIn({ value, line }: Group): number {
  const number = parseNumber(value.replace(',', '.'));
  if (Number.isNaN(number))
    throw new InputError(`Line ${line} has ${quote(value)} where a number should be.`);
  return number;
}

/** The groups from one code 0 to the next. */
export class DxfRecord {
  readonly groups: Group[] = [];
  /** The vertices of a polyline, or the entities of a block. */
  readonly members: DxfRecord[] = [];

  constructor(
    readonly type: string,
    readonly line: number,
  ) {}

  /** Names in DXF ignore case. */
  name(code: number): string {
    return this.groups.find((group) => group.code === code)?.value.toUpperCase() ?? '';
  }

  numbers(code: number): number[] {
    return this.groups.filter((group) => group.code === code).map(numberIn);
  }

  number(code: number, fallback = 0): number {
    return this.numbers(code)[0] ?? fallback;
  }

  /** A point's x has the given code, and its y that code plus 10. */
  point(code: number): Vec3 {
    return xy(this.number(code), this.number(code + 10));
  }

  points(code: number): Vec3[] {
    const [xs, ys] = [this.numbers(code), this.numbers(code + 10)];
    if (xs.length !== ys.length) throw this.damaged();
    return xs.map((x, k) => xy(x, ys[k]));
  }

  damaged(): InputError {
    return new InputError(`The ${this.type} on line ${this.line} is incomplete or inconsistent.`);
  }
}

function recordsOf(text: string): DxfRecord[] {
  if (text.startsWith('AutoCAD Binary DXF')) throw new InputError('It is binary DXF. Save it as ASCII DXF.');
  const lines = text.split('\n');
  const records: DxfRecord[] = [];
  for (let at = 0; at + 1 < lines.length && records.at(-1)?.type !== 'EOF'; at += 2) {
    // A value may be blank, but a code never is.
    while (at + 2 < lines.length && lines[at].trim() === '') at++;
    const [code, value] = [lines[at].trim(), lines[at + 1].trim()];
    if (code === '') break;
    if (!/^-?\d+$/.test(code))
      throw new InputError(`Line ${at + 1} has ${quote(code)} where a DXF group code should be.`);
    if (Number(code) === 0) records.push(new DxfRecord(value.toUpperCase(), at + 2));
    else records.at(-1)?.groups.push({ code: Number(code), value, line: at + 2 });
  }
  return records;
}

export interface Drawing {
  entities: DxfRecord[];
  blocks: Map<string, DxfRecord>;
  layers: Map<string, DxfRecord>;
}

export function parseDxf(text: string): Drawing {
  const drawing: Drawing = { entities: [], blocks: new Map(), layers: new Map() };
  let list: DxfRecord[] | undefined;
  let complete = false;
  for (const record of recordsOf(text)) {
    if (record.type === 'SECTION') list = record.name(2) === 'ENTITIES' ? drawing.entities : undefined;
    else if (record.type === 'ENDSEC' || record.type === 'ENDBLK') {
      complete ||= list === drawing.entities;
      list = undefined;
    } else if (record.type === 'LAYER') drawing.layers.set(record.name(2), record);
    else if (record.type === 'BLOCK') {
      drawing.blocks.set(record.name(2), record);
      list = record.members;
    } else if (record.type === 'VERTEX') list?.at(-1)?.members.push(record);
    else if (record.type !== 'SEQEND') list?.push(record);
  }
  if (!complete) throw new InputError('It is cut short, or is not DXF: it has no complete ENTITIES section.');
  return drawing;
}
