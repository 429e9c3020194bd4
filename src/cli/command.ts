import type { ParseArgsConfig } from 'node:util';

export interface Arguments {
  positionals: string[];
  flags: Readonly<Partial<Record<string, string | boolean | (string | boolean)[]>>>;
}

export interface Output {
  /** Printed with --json. */
  json: unknown;
  /** Printed otherwise. */
  text: string;
  /** By default 0. */
  status?: number;
}

export interface Command {
  usage: string;
  summary: string;
  /** The least and greatest number of plain arguments. */
  positionals: readonly [number, number];
  flags: NonNullable<ParseArgsConfig['options']>;
  run(args: Arguments): Promise<Output>;
}

export function textFlag({ flags }: Arguments, name: string): string | undefined {
  const value = flags[name];
  return typeof value === 'string' ? value : undefined;
}

export const listFlag = ({ flags }: Arguments, name: string): string[] =>
  [flags[name] ?? []].flat().map(String);

/** One line on standard error. Control characters from a user's file never reach the terminal. */
export function report(message: string): void {
  process.stderr.write(`${message.replace(/\p{Cc}+/gu, ' ')}\n`);
}

export function columns(rows: readonly (readonly string[])[]): string {
  const widths = rows[0]?.map((_, k) => Math.max(...rows.map((row) => row[k].length))) ?? [];
  return rows
    .map((row) =>
      row
        .map((cell, k) => cell.padEnd(widths[k]))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}
