#!/usr/bin/env node
import { parseArgs } from 'node:util';
import { version } from '../../package.json';
import { InputError, noticeOf } from '../engine/errors';
import { alternatives, quote, suggestion } from '../engine/text';
import { columns, report, type Arguments, type Command } from './command';
import { COMMANDS } from './commands';

const usageOf = (name: string, { usage }: Command): string => `meshless-lab ${name} ${usage}`.trimEnd();

function help(): string {
  return [
    'Meshless Lab: a laboratory for RBF-FD methods. With no command, it serves the lab.',
    columns([...COMMANDS].map(([name, { summary }]) => [`  ${name}`, summary])),
    'Every command takes --help, and --json for one JSON value on standard output.',
  ].join('\n\n');
}

function readArguments(name: string, command: Command, args: string[]): Arguments {
  const options = {
    ...command.flags,
    json: { type: 'boolean' },
    help: { type: 'boolean', short: 'h' },
  } as const;
  try {
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    return { flags: values, positionals };
  } catch (error) {
    throw new InputError(
      `${(error as Error).message.split(/\.\s/)[0]}; the usage is ${usageOf(name, command)}`,
    );
  }
}

async function main(argv: string[]): Promise<number> {
  const print = (text: string): number => (process.stdout.write(`${text}\n`), 0);
  const [first = '--'] = argv;
  if (['--help', '-h', 'help'].includes(first)) return print(help());
  if (first === '--version') return print(version);
  const [name, ...rest] = first.startsWith('-') ? ['serve', ...argv] : argv;
  const command = COMMANDS.get(name);
  if (!command)
    throw new InputError(
      `There is no command ${quote(name)}.${suggestion(name, COMMANDS.keys()) || ` Use ${alternatives([...COMMANDS.keys()])}.`}`,
    );
  const args = readArguments(name, command, rest);
  if (args.flags.help) return print(`${command.summary}\n\n${usageOf(name, command)} [--json]`);
  const [least, most] = command.positionals;
  if (args.positionals.length < least || args.positionals.length > most)
    throw new InputError(`The usage is ${usageOf(name, command)}`);
  const { json, text, status = 0 } = await command.run(args);
  print(args.flags.json ? JSON.stringify(json) : text);
  return status;
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => process.exit());

main(process.argv.slice(2)).then(
  (status) => (process.exitCode = status),
  (error: unknown) => {
    const { message, path } = noticeOf(error);
    report(
      path && !message.includes(`"${path}`) && !message.includes('key') ? `${path}: ${message}` : message,
    );
    process.exitCode = error instanceof InputError ? 2 : 1;
  },
);
