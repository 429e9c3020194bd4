import { BufferAttribute, BufferGeometry, Color, DoubleSide, Group, Mesh, ShaderMaterial } from 'three';
import type { Ghost } from '../../../engine/geometry/ghost';
import { lineLayer } from '../../../viewer/line-layer';

/** A glassy solid that shows through everything, and is densest where it is seen edge on. */
export function ghostLayer({ triangles, edges, scale }: Ghost, color: string): Group {
  const material = new ShaderMaterial({
    uniforms: { color: { value: new Color(color).convertLinearToSRGB() } },
    vertexShader: `
      varying vec3 seen;
      void main() {
        seen = (modelViewMatrix * vec4(position, 1.0)).xyz;
        gl_Position = projectionMatrix * vec4(seen, 1.0);
      }`,
    fragmentShader: `
      uniform vec3 color;
      varying vec3 seen;
      void main() {
        float facing = abs(dot(normalize(cross(dFdx(seen), dFdy(seen))), normalize(seen)));
        gl_FragColor = vec4(color, 0.08 + 0.45 * pow(1.0 - min(facing, 1.0), 3.0));
      }`,
    transparent: true,
    depthTest: false,
    side: DoubleSide,
  });
  const lines = lineLayer(edges, color, 1.5);
  Object.assign(lines.material, { depthTest: false, transparent: true, opacity: 0.8 });
  const group = new Group().add(
    new Mesh(new BufferGeometry().setAttribute('position', new BufferAttribute(triangles, 3)), material),
    lines,
  );
  group.scale.fromArray(scale);
  return group;
}
