import { NativeSelect, Slider, Stack, Text } from '@mantine/core';
import {
  IconPlayerPause,
  IconPlayerPlay,
  IconPlayerSkipBack,
  IconPlayerSkipForward,
  IconX,
} from '@tabler/icons-react';
import { useEffect, useState, type ReactNode } from 'react';
import type nodeFilm from '../../../../workers/queries/node-film';
import { useQuery } from '../../engine/use-query';
import { Bar } from '../../forms/Bar';
import { IconButton } from '../../shell/IconButton';
import { useLab } from '../../state/lab';
import { useUi } from '../../state/ui';
import { closePlayback, usePlayback } from './playback';

/** At normal speed a chapter lasts this long, unless that would be slower than the least rate. */
const CHAPTER_SECONDS = 8;
const LEAST_STEPS_PER_SECOND = 5;
/** How long the end of a chapter stays on screen. */
const REST_MS = 900;
const SPEEDS = ['0.1', '0.3', '1', '3'].map((value) => ({ value, label: `${value}×` }));

/** Advances the wanted step while the film plays. */
function useClock(running: boolean, steps: number, speed: number): void {
  useEffect(() => {
    if (!running) return undefined;
    const perMs = (speed * Math.max(LEAST_STEPS_PER_SECOND, steps / CHAPTER_SECONDS)) / 1000;
    const [since, from] = [performance.now(), usePlayback.getState().step];
    const timer = setInterval(() => {
      usePlayback.setState({ step: Math.min(steps, from + Math.floor((performance.now() - since) * perMs)) });
    }, 30);
    return () => clearInterval(timer);
  }, [running, steps, speed]);
}

/** The bar under the picture that plays, pauses and steps through the making of the nodes. */
export default function Player(): ReactNode {
  const { playing, chapter, step } = usePlayback();
  const [speed, setSpeed] = useState('1');
  const nodesId = useLab((state) => state.geometry?.id);
  const { answer, error } = useQuery<typeof nodeFilm>(
    'node-film',
    { chapter, step },
    [chapter, step, nodesId],
    { follow: true },
  );
  const chapters = answer?.chapters ?? [];
  const index = Math.min(chapter, chapters.length - 1);
  const steps = chapters.at(index)?.steps ?? 0;
  const at = Math.min(step, steps);
  const arrived = answer?.chapter === index;
  const ended = arrived && answer.step === steps && at === steps;
  const isLast = index === chapters.length - 1;

  useEffect(() => {
    usePlayback.setState({
      shown: answer && { chapter: answer.chapters[answer.chapter], frame: answer.frame },
    });
  }, [answer]);
  useClock(playing && arrived && !ended, steps, Number(speed));
  useEffect(() => {
    if (!playing || !ended) return undefined;
    const next = isLast ? { playing: false } : { chapter: index + 1, step: 0 };
    const timer = setTimeout(() => usePlayback.setState(next), isLast ? 0 : REST_MS);
    return () => clearTimeout(timer);
  }, [playing, ended, isLast, index]);
  // Another step, tool or scene needs the ordinary picture.
  useEffect(
    () =>
      useUi.subscribe((now, before) => {
        if (now.step !== before.step || now.opened !== before.opened || now.tool) closePlayback();
      }),
    [],
  );

  const go = (to: { chapter?: number; step: number }): void =>
    usePlayback.setState({ chapter: index, playing: false, ...to });
  const back = (): void =>
    go(at > 0 ? { step: at - 1 } : { chapter: index - 1, step: chapters[index - 1].steps });
  const forward = (): void => go(at < steps ? { step: at + 1 } : { chapter: index + 1, step: 0 });
  const atEnd = isLast && at === steps;
  const toggle = (): void =>
    usePlayback.setState({ playing: !playing, ...(!playing && atEnd && { chapter: 0, step: 0 }) });

  return (
    <Bar label="Player" gap={6} py={6}>
      <IconButton
        label="One step back"
        icon={IconPlayerSkipBack}
        disabled={!answer || (index === 0 && at === 0)}
        onClick={back}
      />
      <IconButton
        label={playing && !error ? 'Pause' : 'Play'}
        icon={playing && !error ? IconPlayerPause : IconPlayerPlay}
        disabled={!answer}
        onClick={toggle}
      />
      <IconButton
        label="One step on"
        icon={IconPlayerSkipForward}
        disabled={!answer || atEnd}
        onClick={forward}
      />
      {chapters.length > 1 && (
        <NativeSelect
          size="xs"
          aria-label="Stage"
          value={index}
          data={chapters.map(({ title }, k) => ({ value: String(k), label: title }))}
          onChange={({ target }) => usePlayback.setState({ chapter: Number(target.value), step: 0 })}
        />
      )}
      <Stack gap={2} flex="1 1 240px" px={6} miw={0}>
        <Text size="xs" truncate data-testid="film-caption" role={error && 'alert'} c={error && 'red'}>
          {error?.message ?? answer?.frame.caption ?? 'Making the nodes again…'}
        </Text>
        <Slider
          thumbLabel="Step"
          disabled={!answer}
          min={0}
          max={Math.max(1, steps)}
          value={at}
          onChange={(to) => go({ step: to })}
        />
      </Stack>
      <NativeSelect
        size="xs"
        aria-label="Speed"
        value={speed}
        data={SPEEDS}
        onChange={({ target }) => setSpeed(target.value)}
      />
      <IconButton label="Close the player" icon={IconX} keys={['Escape']} onClick={closePlayback} />
    </Bar>
  );
}
