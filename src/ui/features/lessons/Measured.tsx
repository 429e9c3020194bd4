import { useState, type ReactNode } from 'react';
import { formatCount, formatNumber } from '../../../engine/text';
import { figuresOf } from '../../../presets/figures';
import type { Claim } from '../../../presets/lessons/lesson';
import { usePlayback } from '../../engine/playback';
import { Figures } from '../../forms/Figures';
import { useLab, useSummary } from '../../state/lab';
import { useUi } from '../../state/ui';

const labelOf = ({ label, quantity }: Claim): string =>
  label ??
  quantity
    .replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/^rms/, 'RMS')
    .replace(/^./, (letter) => letter.toUpperCase());

const written = (value: number): string =>
  Number.isInteger(value) && value >= 0 && value < 1e9 ? formatCount(value) : formatNumber(value);

/** The numbers that a step is about, live. Once its question is answered, the last ones before that stay beside them. */
export function Measured({ claims, answered }: { claims: readonly Claim[]; answered: boolean }): ReactNode {
  const summary = useSummary();
  const opened = useUi((state) => state.opened);
  const current = useLab((state) => state.opened === opened && state.status !== 'error');
  const ended = usePlayback(({ playhead }) => playhead?.ended ?? true);
  const [before, setBefore] = useState<typeof summary>();
  if (!answered && current && ended && summary !== before) setBefore(summary);

  const [old, live] = [answered && before && figuresOf(before), current && summary && figuresOf(summary)];
  const rows = new Map(
    claims.map((claim) => {
      const [first, last] = [old, live].map((figures) => (figures ? figures.get(claim.quantity) : undefined));
      const value = (
        <>
          {first !== undefined && `${written(first)} → `}
          <b>{last === undefined ? '…' : written(last)}</b>
        </>
      );
      return [labelOf(claim), value];
    }),
  );
  return (
    rows.size > 0 && (
      <div className="measured" data-testid="measured">
        <Figures rows={[...rows]} />
      </div>
    )
  );
}
