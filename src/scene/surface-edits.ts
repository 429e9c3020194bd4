import type { Shape } from '../engine/experiment';
import { problemOf } from '../engine/problems';
import { withValues } from './key-paths';
import { sceneOf, type Scene } from './scene';

/** Moves the problem onto the surface or back inside. The method's settings and the boundary rules suit only one. */
export function withSurface(scene: Scene, surface: boolean): Scene {
  const fits = !surface || problemOf(scene.problem).onSurfaces;
  return withValues(scene, {
    surface: surface || undefined,
    method: undefined,
    boundary: undefined,
    'nodes.edits': undefined,
    ...(!fits && { problem: { type: 'heat' } }),
  });
}

/** The scene on another surface. One that was not on a surface gives way to a pattern, which needs no data. */
export function onShape(scene: Scene, domain: Shape, title: string): Scene {
  if (scene.surface)
    return withValues(
      { ...scene, domain },
      { nodes: scene.nodes?.count ? { count: scene.nodes.count } : undefined },
    );
  return sceneOf({
    title,
    domain,
    surface: true,
    problem: { type: 'reaction-diffusion' },
    view: { colorMap: 'plasma', contours: false, rescale: true },
  });
}
