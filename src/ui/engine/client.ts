import { proxy, wrap, type Remote } from 'comlink';
import { Cancelled, LabError } from '../../engine/errors';
import type { QueryContext, RunEvent, RunOutcome, RunRequest, Session } from '../../engine/session/session';

/** The pipeline worker stopped. The next request starts a new one. */
export class WorkerLost extends LabError {
  constructor() {
    super('The computing worker stopped. Your scene is safe.');
  }
}

interface Connection {
  worker: Worker;
  session: Remote<Session>;
  /** Rejects each unanswered request. */
  waiting: Set<(error: Error) => void>;
}

let connection: Connection | undefined;
let lastQuestion = 0;

/** Ends the worker, with whatever it was doing. */
export function restartEngine(): void {
  const old = connection;
  connection = undefined;
  old?.worker.terminate();
  for (const reject of old?.waiting ?? []) reject(new WorkerLost());
}

function connect(): Connection {
  if (connection) return connection;
  const worker = new Worker(new URL('../../../workers/pipeline.worker.ts', import.meta.url), {
    type: 'module',
  });
  worker.addEventListener('error', restartEngine);
  return (connection = { worker, session: wrap<Session>(worker), waiting: new Set() });
}

export function request<P extends Promise<unknown>>(
  call: (session: Remote<Session>) => P,
): Promise<Awaited<P>> {
  const { session, waiting } = connect();
  return new Promise((resolve, reject) => {
    waiting.add(reject);
    (call(session) as Promise<Awaited<P>>).finally(() => waiting.delete(reject)).then(resolve, reject);
  });
}

export const warmUp = (): void => void connect();
export const startRun = (run: RunRequest, listener: (event: RunEvent) => void): Promise<RunOutcome> =>
  request((session) => session.run(run, proxy(listener)));
export const cancelRun = (): Promise<void> => request((session) => session.cancel());

/** The default export of a file in `workers/queries`. */
export type AnyQuery = (context: never, input: never) => unknown;
export type InputOf<Q extends AnyQuery> = Parameters<Q>[1];
export type AnswerOf<Q extends AnyQuery> = Awaited<ReturnType<Q>>;
export type UpdateOf<Q extends AnyQuery> =
  Parameters<Q>[0] extends QueryContext<infer Update> ? Update : never;

export interface AskOptions<Q extends AnyQuery> {
  signal?: AbortSignal;
  /** The worker's `emit` waits for the promise that this returns, if any. */
  onUpdate?: (update: UpdateOf<Q>) => void | Promise<void>;
}

/** Puts a question to the worker. Rejects with a LabError, or with Cancelled once the signal aborts. */
export async function ask<Q extends AnyQuery>(
  name: string,
  input: InputOf<Q>,
  { signal, onUpdate }: AskOptions<Q> = {},
): Promise<AnswerOf<Q>> {
  const id = ++lastQuestion;
  const withdraw = (): void => void connection?.session.withdraw(id);
  signal?.addEventListener('abort', withdraw);
  const listener =
    onUpdate && proxy((update: unknown) => (signal?.aborted ? undefined : onUpdate(update as UpdateOf<Q>)));
  const outcome = await request((session) => session.ask(id, name, input, listener)).finally(() =>
    signal?.removeEventListener('abort', withdraw),
  );
  if (outcome.type === 'cancelled' || signal?.aborted) throw new Cancelled();
  if (outcome.type === 'answer') return outcome.answer as AnswerOf<Q>;
  const { message, ...details } = outcome.notice;
  throw new LabError(message, details);
}
