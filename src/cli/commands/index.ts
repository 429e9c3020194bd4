import type { Command } from '../command';
import { compare } from './compare';
import { inspect } from './inspect';
import { lessons } from './lessons';
import { nodes } from './nodes';
import { presets } from './presets';
import { schema } from './schema';
import { serve } from './serve';
import { solve } from './solve';
import { sweep } from './sweep';
import { verify } from './verify';
import { weights } from './weights';

export const COMMANDS: ReadonlyMap<string, Command> = new Map(
  Object.entries({ serve, solve, nodes, inspect, weights, sweep, compare, verify, presets, lessons, schema }),
);
