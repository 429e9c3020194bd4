import { Anchor, Box, Button, Progress } from '@mantine/core';
import { useEffect, useState, type ReactNode } from 'react';
import type { StageName } from '../../engine/pipeline/stages';
import { formatNumber, plural } from '../../engine/text';
import { cancel } from '../engine/runner';
import { useLab, useSummary } from '../state/lab';
import { EMBEDDED, useLayout } from '../state/layout';
import { useIsBlank } from '../state/scene';

const DOING: Record<StageName, string> = {
  nodes: 'Placing nodes',
  stencils: 'Choosing stencils',
  weights: 'Computing weights',
  solve: 'Solving',
};
const STAGES = Object.keys(DOING) as StageName[];

/** The address of an embed, with all the controls. */
const WHOLE_LAB = new URL(location.href);
WHOLE_LAB.searchParams.delete('embed');

export const formatSeconds = (seconds: number): string =>
  seconds < 1 ? `${Math.round(1000 * seconds)} ms` : `${formatNumber(seconds, 3)} s`;

/** A quicker run shows no progress, which would only flicker. */
const NOTICEABLE_MS = 150;

function Working(): ReactNode {
  const [noticed, setNoticed] = useState(false);
  useEffect(() => {
    const timer = setTimeout(setNoticed, NOTICEABLE_MS, true);
    return () => clearTimeout(timer);
  }, []);
  const progress = useLab((state) => state.progress);
  if (!noticed) return null;
  const done = progress ? (STAGES.indexOf(progress.stage) + progress.fraction) / STAGES.length : 0;
  return (
    <>
      <span>{progress ? DOING[progress.stage] : 'Working'}…</span>
      <Progress value={100 * done} w={120} size="sm" transitionDuration={0} aria-label="Progress" />
      <Button size="compact-xs" variant="default" onClick={cancel}>
        Cancel
      </Button>
    </>
  );
}

export function StatusLine(): ReactNode {
  const solved = useLab((state) => state.solved);
  const working = useLab((state) => state.status === 'working');
  const offline = useLayout((state) => state.offline && !state.presenting);
  const summary = useSummary();
  const blank = useIsBlank();
  return (
    <footer className="status-line">
      {summary && !blank && (
        <>
          <span data-testid="node-count">
            {plural(summary.nodes, 'node')}
            {solved?.preview && ' (preview)'}
          </span>
          {summary.error && (
            <span data-testid="error">
              max error {formatNumber(summary.error.max, 2)} · rms {formatNumber(summary.error.rms, 2)}
            </span>
          )}
          <span className="wide-only" data-testid="seconds">
            {STAGES.map((stage) => `${stage} ${formatSeconds(summary.seconds[stage])}`).join(' · ')}
          </span>
        </>
      )}
      <Box flex={1} />
      {working && <Working />}
      {offline && <span className="wide-only">Available offline</span>}
      {EMBEDDED && (
        <Anchor href={WHOLE_LAB.href} target="_blank" fz="inherit" c="var(--lab-accent)">
          Open in the lab
        </Anchor>
      )}
    </footer>
  );
}
