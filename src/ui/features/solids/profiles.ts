import type { Shape } from '../../../engine/experiment';
import { namesIn, withNames } from '../../../engine/geometry/shape-tree';
import { same } from '../../../engine/pipeline/same';
import { withRule, withRuleNames } from '../../../scene/boundary-edits';
import { isUnder, valueAt, withValue } from '../../../scene/key-paths';
import type { Scene } from '../../../scene/scene';
import { freshName } from '../../../scene/shape-edits';

const isPartOf = (name: string, shapes: readonly string[]): boolean =>
  shapes.some((shape) => isUnder(name, shape));

/**
 * The scene on a domain of the other dimension. Vectors gain or lose their z, and the node settings go, since
 * a spacing that suits a drawing would put millions of nodes in a solid.
 */
function inDimension(scene: Scene, domain: Shape, dimension: number): Scene {
  const fitted = <T extends object>(section: T): T =>
    Object.entries(section).reduce((next, [key, value]) => {
      if (key === 'on' || !Array.isArray(value)) return next;
      // An exact flow lists its pressure after the velocity.
      return withValue(next, key, dimension === 3 ? value.toSpliced(2, 0, 0) : value.toSpliced(2, 1));
    }, section);
  const changes = {
    domain,
    nodes: undefined,
    problem: scene.problem && fitted(scene.problem),
    boundary: scene.boundary?.map(fitted),
  };
  return Object.entries(changes).reduce((next, [key, value]) => withValue(next, key, value), scene);
}

/** Makes the whole drawing the profile of a solid. `sweep` is an extrusion or a revolution without one. */
export function withSweep(scene: Scene, sweep: Shape): Scene {
  const profile = withNames(scene.domain);
  return inDimension(scene, { ...sweep, name: freshName(profile, 'solid'), profile }, 3);
}

const profileAt = (scene: Scene, path: string): Shape =>
  withNames(valueAt(scene, `${path}.profile`) as Shape);

/** The profile of the solid at `path` as a drawing, with the conditions on its parts. */
export function profileScene(scene: Scene, path: string): Scene {
  const profile = profileAt(scene, path);
  const own = `${(valueAt({ domain: withNames(scene.domain) }, path) as Shape).name}.`;
  return withRuleNames(inDimension(scene, profile, 2), (name) =>
    [name, name.replace(own, '')].find((local) => isPartOf(local, namesIn(profile))),
  );
}

/** Puts an edited drawing back into the scene that it was taken from, with any conditions that it has gained. */
export function withProfile(solid: Scene, path: string, drawing: Scene): Scene {
  const profile = withNames(drawing.domain);
  const gone = namesIn(profileAt(solid, path)).filter((name) => !namesIn(profile).includes(name));
  const before = profileScene(solid, path).boundary ?? [];
  const raised = inDimension(drawing, profile, 3).boundary ?? [];
  const gained = raised.filter(
    (rule, k) => rule.on !== undefined && !before.some((old) => same(old, drawing.boundary?.[k])),
  );
  const restored = withValue(withValue(solid, `${path}.profile`, profile), 'parameters', drawing.parameters);
  return gained.reduceRight(
    withRule,
    withRuleNames(restored, (name) => (isPartOf(name, gone) ? undefined : name)),
  );
}
