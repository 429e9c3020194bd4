import { useEffect, useRef, useState, type DependencyList } from 'react';
import { Cancelled, noticeOf, type Notice } from '../../engine/errors';
import { ask, type AnswerOf, type AnyQuery, type InputOf } from './client';

export interface Asked<Answer> {
  /** The latest answer. While `pending`, it belongs to an earlier input. */
  answer?: Answer;
  error?: Notice;
  pending: boolean;
}

/**
 * Asks the worker whenever `deps` change, and not while `input` is undefined. With `follow`, a question that
 * is under way is finished before the newest is put, so that answers keep coming during a drag.
 */
export function useQuery<Q extends AnyQuery>(
  name: string,
  input: InputOf<Q> | undefined,
  deps: DependencyList,
  { follow = false } = {},
): Asked<AnswerOf<Q>> {
  const [state, setState] = useState<Asked<AnswerOf<Q>>>({ pending: input !== undefined });
  const queue = useRef<{ running?: AbortController; next?: InputOf<Q> }>({}).current;

  useEffect(() => {
    const start = async (question: InputOf<Q>): Promise<void> => {
      const running = (queue.running = new AbortController());
      queue.next = undefined;
      try {
        const answer = await ask<Q>(name, question, { signal: running.signal });
        setState({ answer, pending: queue.next !== undefined });
      } catch (error) {
        if (!(error instanceof Cancelled))
          setState({ error: noticeOf(error), pending: queue.next !== undefined });
      }
      if (queue.running !== running) return;
      queue.running = undefined;
      if (queue.next !== undefined) await start(queue.next);
    };
    setState((old) => (input === undefined ? { pending: false } : { ...old, pending: true }));
    if (follow && queue.running && !queue.running.signal.aborted && input !== undefined) queue.next = input;
    else {
      queue.running?.abort();
      queue.running = queue.next = undefined;
      if (input !== undefined) void start(input);
    }
    // eslint-disable-next-line react-hooks/exhaustive-deps -- the caller lists what the input depends on
  }, [name, input === undefined, ...deps]);

  useEffect(
    () => () => {
      queue.next = undefined;
      queue.running?.abort();
    },
    [queue],
  );
  return state;
}
