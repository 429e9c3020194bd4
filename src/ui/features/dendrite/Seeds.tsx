import type { ReactNode } from 'react';
import type { Vec3 } from '../../../engine/geometry/vector';
import { currentScene, setKey } from '../../state/scene';
import { useCamera, usePointerTool } from '../../viewport/hooks';
import { SEED_TOOL } from './state';

const PIN = 9;

/** A click adds a seed, or removes the one under it. The first seed, whose tips are timed, is filled. */
export function Seeds({ seeds }: { seeds: readonly Vec3[] }): ReactNode {
  const viewer = useCamera();
  const active = usePointerTool(SEED_TOOL, {
    down({ point, pixel: [x, y] }) {
      // Seeds that the scene gives as formulas stay formulas.
      const given = currentScene().problem?.seeds as unknown[] | undefined;
      const list = given?.length ? given : seeds.map((seed) => seed.slice(0, 2));
      const hit = seeds
        .map((seed) => viewer.toScreen(seed))
        .findIndex(([u, v]) => Math.hypot(u - x, v - y) <= PIN);
      if (hit >= 0) setKey('problem.seeds', list.length > 1 ? list.toSpliced(hit, 1) : undefined);
      else if (point) {
        const decimals = Math.min(15, Math.max(0, Math.ceil(-Math.log10(viewer.pixel))));
        setKey('problem.seeds', [...list, point.slice(0, 2).map((value) => Number(value.toFixed(decimals)))]);
      }
      return hit >= 0 || point !== undefined;
    },
  });
  return (
    active && (
      <svg className="fill" aria-hidden stroke="#fff" strokeWidth={2} filter="drop-shadow(0 0 1px #000)">
        {seeds.map((seed, index) => {
          const [cx, cy] = viewer.toScreen(seed);
          return (
            <circle
              key={index}
              data-testid="seed"
              cx={cx}
              cy={cy}
              r={PIN - 3}
              fill={index ? 'none' : '#fff'}
            />
          );
        })}
      </svg>
    )
  );
}
