import { minus } from '../../../engine/geometry/vector';
import { withValues } from '../../../scene/key-paths';
import { useLab } from '../../state/lab';
import { edit, setKey, useScene } from '../../state/scene';
import { setView } from '../../state/ui';

const STRIPES = 4;

const has = (key: string): boolean => useScene.getState().scene.problem?.[key] !== undefined;

/** Heat starts with warm obstacles, or else a warm floor. Without heat there is no buoyancy either. */
export function toggleHeat(): void {
  const obstacles = Object.keys(useLab.getState().solved?.summary.quantities ?? {}).flatMap(
    (name) => /^(.+)\.forceX$/.exec(name)?.[1] ?? [],
  );
  const place = obstacles.length > 0 ? { on: obstacles } : { where: 'ny + nz < -0.9' };
  const heat = has('heat') ? undefined : [{ ...place, type: 'dirichlet', value: 1 }];
  edit((scene) => withValues(scene, { 'problem.heat': heat, 'problem.rayleigh': undefined }));
  setView('field', heat && 'T');
}

export function toggleDye(): void {
  const { geometry } = useLab.getState();
  const [min, max] = geometry ? [geometry.bounds.min, geometry.bounds.max] : [];
  const up = geometry?.dimension === 3 ? 2 : 1;
  const height = min && max ? minus(max, min)[up] : 1;
  const stripes = `sin(${Number(((STRIPES * Math.PI) / height).toPrecision(3))} ${'xyz'[up]})^2`;
  const dye = has('dye') ? undefined : stripes;
  setKey('problem.dye', dye);
  setView('field', dye && 'dye');
}
