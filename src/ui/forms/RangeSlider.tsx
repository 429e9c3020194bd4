import { Slider } from '@mantine/core';
import type { ReactNode } from 'react';
import { niceStep, roundTo } from '../../viewer/ticks';
import { beginGesture, endGesture } from '../state/scene';

interface Props {
  label: string;
  value: number;
  onChange(value: number): void;
  min: number;
  max: number;
  step?: number;
  log?: boolean;
}

/** A slider whose drag is one undo step, previewed on fewer nodes. */
export function RangeSlider({ label, value, onChange, min, max, step, log }: Props): ReactNode {
  const linearStep = step ?? niceStep((max - min) / 200 || 1);
  const LOG_STEPS = 100;
  const clamped = Math.min(max, Math.max(min, value));
  const fromLog = (position: number): number => {
    const rounded = Number((min * (max / min) ** (position / LOG_STEPS)).toPrecision(2));
    return step ? roundTo(rounded, step) : rounded;
  };
  const drag = (): void => {
    beginGesture('drag');
    const release = new AbortController();
    for (const type of ['pointerup', 'pointercancel']) {
      addEventListener(
        type,
        () => {
          release.abort();
          // Mantine reports the last position in the next frame.
          requestAnimationFrame(() => setTimeout(() => endGesture('drag')));
        },
        { signal: release.signal },
      );
    }
  };
  return (
    <Slider
      my={4}
      thumbLabel={`${label} slider`}
      {...(log
        ? {
            min: 0,
            max: LOG_STEPS,
            step: 1,
            value: (LOG_STEPS * Math.log(clamped / min)) / Math.log(max / min),
          }
        : { min, max, step: linearStep, value: clamped })}
      onPointerDownCapture={drag}
      onChange={(position) => onChange(log ? fromLog(position) : roundTo(position, linearStep))}
    />
  );
}
