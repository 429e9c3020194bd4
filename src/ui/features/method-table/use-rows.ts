import { useEffect, useMemo, useState } from 'react';
import type methodTable from '../../../../workers/queries/method-table';
import { Cancelled, noticeOf, type Notice } from '../../../engine/errors';
import type { Experiment } from '../../../engine/experiment';
import { same } from '../../../engine/pipeline/same';
import type { MethodRow } from '../../../engine/studies/method-table';
import { experimentOf } from '../../../scene/studies';
import { ask } from '../../engine/client';
import { useLab } from '../../state/lab';
import { useGesture, useScene } from '../../state/scene';

interface Question {
  experiment: Experiment;
  defaults: boolean;
}

export interface Rows {
  /** By method. Rows of an earlier scene stay, as `stale`, until their new ones come. */
  rows: Readonly<Record<string, { row: MethodRow; stale: boolean } | undefined>>;
  error?: Notice;
}

/** The scene without what the table itself varies, so that choosing a row does not start it again. */
function useQuestion(defaults: boolean): Question | undefined {
  const scene = useScene((state) => state.scene);
  const resting = useGesture(({ gesture }) => gesture === undefined);
  const held = useLab(({ halted }) => halted === 'too-large');
  const working = useLab(({ status }) => status === 'working');
  const [question, setQuestion] = useState<Question>();
  const latest = useMemo(() => {
    const method = { ...(!defaults && scene.method), type: undefined };
    return { experiment: { ...experimentOf(scene), method }, defaults };
  }, [scene, defaults]);
  if (same(latest, question)) return question;
  // The picture's own run goes first, and a scene that is too large to run unasked is not run here either.
  if (resting && !working && !held) setQuestion(latest);
  return undefined;
}

export function useRows(defaults: boolean): Rows {
  const question = useQuestion(defaults);
  const [found, setFound] = useState<Record<string, { row: MethodRow; question: Question }>>({});
  const [fault, setFault] = useState<{ error: Notice; question: Question }>();
  useEffect(() => {
    if (!question) return undefined;
    const running = new AbortController();
    const onUpdate = (row: MethodRow): void =>
      setFound((old) => ({ ...old, [row.method]: { row, question } }));
    ask<typeof methodTable>('method-table', question, { signal: running.signal, onUpdate }).catch(
      (error) => error instanceof Cancelled || setFault({ error: noticeOf(error), question }),
    );
    return () => running.abort();
  }, [question]);
  return {
    rows: Object.fromEntries(
      Object.entries(found).map(([id, entry]) => [
        id,
        { row: entry.row, stale: entry.question !== question },
      ]),
    ),
    error: fault?.question === question ? fault?.error : undefined,
  };
}
