/** The keys along a path. `domain.shapes[1].radius` and `domain.shapes.1.radius` are the same path. */
export const keysAlong = (path: string): string[] => path.replace(/\[(\d+)\]/g, '.$1').split('.');

/** An own entry of an object or a list. A key such as `constructor` finds nothing. */
export const childOf = (parent: unknown, key: string): unknown =>
  typeof parent === 'object' && parent !== null && Object.hasOwn(parent, key)
    ? (parent as Record<string, unknown>)[key]
    : undefined;
