import { expose, transfer, wrap, type Endpoint, type Remote } from 'comlink';
import { nextTurn } from './next-turn';
import type { Pool } from './pool';
import { buffersOf, runTask, type TaskInput, type TaskName, type TaskOutput } from './tasks';

/** A Web Worker or a Node thread that has called `serveTasks`. */
export interface Thread {
  endpoint: Endpoint;
  /** Registers what to do if it crashes or cannot start. */
  onFailure(handler: () => void): void;
  terminate(): void;
}

/** What the place where the threads run asks of their pool. */
interface Host extends Pick<Pool, 'scarceMemory'> {
  /** The first milliseconds of short tasks are done here, sooner than threads could be fetched and started. */
  headStart?: number;
}

interface Member {
  thread: Thread;
  remote: Remote<(name: TaskName, input: unknown) => unknown>;
  /** Rejects each unfinished task. */
  pending: Set<(error: Error) => void>;
}

/** With this many tasks in hand, a thread stays busy while the calling thread works. */
const QUEUE = 2;

export function serveTasks(endpoint?: Endpoint): void {
  expose(async (name: TaskName, input: TaskInput<TaskName>) => {
    const output = await runTask(name, input);
    return transfer(output, buffersOf(output));
  }, endpoint);
}

/** Threads start when there is work for them, and one that fails is replaced. Without any, tasks run here. */
export class ThreadPool implements Pool {
  readonly scarceMemory: boolean;
  private readonly members = new Set<Member>();
  private headStart: number;

  constructor(
    readonly size: number,
    private readonly spawn: () => Thread,
    { headStart = 0, scarceMemory = false }: Host = {},
  ) {
    this.headStart = headStart;
    this.scarceMemory = scarceMemory;
  }

  private leastBusy(most: number): Member | undefined {
    const [best] = [...this.members].sort((a, b) => a.pending.size - b.pending.size);
    if (best && (best.pending.size === 0 || this.members.size >= most)) return best;
    let thread: Thread;
    try {
      thread = this.spawn();
    } catch {
      // Some hosts forbid workers within workers.
      return best;
    }
    const member: Member = { thread, remote: wrap(thread.endpoint), pending: new Set() };
    thread.onFailure(() => this.dismiss(member));
    this.members.add(member);
    return member;
  }

  private dismiss(member: Member): void {
    this.members.delete(member);
    member.thread.terminate();
    for (const reject of member.pending) reject(new Error('a worker thread stopped.'));
  }

  run<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskOutput<Name>> {
    const short = name === 'weights' || name === 'delaunay';
    if (this.headStart > 0 && short) {
      const start = performance.now();
      const output = runTask(name, input);
      this.headStart -= performance.now() - start;
      return output;
    }
    // The calling thread counts as one of the pool for short tasks, and takes its share.
    const shared = short && this.size > 1;
    const member = this.leastBusy(shared ? this.size - 1 : this.size);
    if (!member) return runTask(name, input);
    if (shared && member.pending.size >= QUEUE) return nextTurn().then(() => runTask(name, input));
    const { remote, pending } = member;
    return new Promise((resolve, reject) => {
      pending.add(reject);
      (remote(name, transfer(input, buffersOf(input))) as Promise<TaskOutput<Name>>)
        .finally(() => pending.delete(reject))
        .then(resolve, reject);
    });
  }

  dismissIdle(): void {
    for (const member of this.members) if (member.pending.size === 0) this.dismiss(member);
  }

  close(): void {
    for (const member of this.members) this.dismiss(member);
  }
}
