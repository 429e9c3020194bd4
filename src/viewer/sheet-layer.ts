import { BufferAttribute, BufferGeometry, DoubleSide, Mesh, ShaderMaterial } from 'three';
import type { Sheet } from '../engine/picture/picture';
import { setScalars } from './layer';
import { LOOK_GLSL, type LookUniforms } from './look';
import { PICKABLE, PICKING } from './picking';

const VERTEX = /* glsl */ `
  ${LOOK_GLSL}
  attribute float value;
  attribute float part;
  varying float vValue;
  flat varying float vPart;
  varying vec3 vPoint;
  varying vec3 vEye;
  varying vec3 vWorld;
  varying vec3 vNormal;
  void main() {
    vValue = value;
    vPart = part;
    vPoint = position;
    vWorld = (modelMatrix * vec4(position, 1.0)).xyz;
    vNormal = dot(normal, normal) > 0.0 ? normalize(normalMatrix * normal) : vec3(0.0);
    vec4 eye = modelViewMatrix * vec4(lifted(position, value), 1.0);
    vEye = eye.xyz;
    gl_Position = projectionMatrix * eye;
  }
`;

const FRAGMENT = /* glsl */ `
  ${LOOK_GLSL}
  uniform bool painted;
  uniform bool clipped;
  uniform bool picking;
  uniform float highlight;
  uniform float veil;
  varying float vValue;
  flat varying float vPart;
  varying vec3 vPoint;
  varying vec3 vEye;
  varying vec3 vWorld;
  varying vec3 vNormal;
  void main() {
    vec3 color = painted ? colorOf(vValue) : blank;
    float steps = vValue / max(contourStep, 1e-37);
    float width = magnification * fwidth(steps);
    vec3 facet = normalize(cross(dFdx(vEye), dFdy(vEye)));
    if (clipped && beyondClip(vPoint) > 0.0) discard;
    if (picking) {
      gl_FragColor = vec4(vWorld, vPart + 1.0);
      return;
    }
    if (painted && contourStep > 0.0) {
      // Lines lie between the round values, where saddles and plateaus would make them ragged. They have a
      // constant width on screen, and fade where they crowd.
      float line = 1.0 - smoothstep(0.3, 1.1, abs(fract(steps) - 0.5) / max(width, 1e-9));
      line *= smoothstep(0.5, 0.2, width) * smoothstep(1e-4, 6e-4, width) * step(abs(level(vValue) - 0.5), 0.492);
      bool bright = dot(color, vec3(0.3, 0.59, 0.11)) > 0.45;
      color = mix(color, vec3(bright ? 0.0 : 1.0), (bright ? 0.3 : 0.36) * line);
    }
    if (!isOrthographic) {
      vec3 facing = dot(vNormal, vNormal) > 0.0 ? normalize(vNormal) : facet;
      color *= 0.62 + 0.42 * abs(dot(facing, normalize(vec3(-0.3, 0.5, 0.8))));
    }
    if (vPart == highlight && mod(gl_FragCoord.x + gl_FragCoord.y, 9.0) < 3.0) color = mix(color, vec3(1.0), 0.7);
    gl_FragColor = vec4(mix(color, blank, veil), 1.0);
  }
`;

/** A field on triangles, with contours. */
export class SheetLayer extends Mesh<BufferGeometry, ShaderMaterial> {
  /** `clipped` is false for the cutting plane itself. */
  constructor({ positions, triangles, normals, parts }: Sheet, look: LookUniforms, clipped = true) {
    const geometry = new BufferGeometry();
    geometry.setAttribute('position', new BufferAttribute(positions, 3));
    geometry.setAttribute('normal', new BufferAttribute(normals ?? new Float32Array(positions.length), 3));
    geometry.setIndex(new BufferAttribute(triangles, 1));
    // Parts are stored plus one, so that 0 is none.
    setScalars(
      geometry,
      'part',
      parts?.map((part) => part + 1),
    );
    const uniforms = {
      ...look,
      picking: PICKING,
      painted: { value: false },
      clipped: { value: clipped },
      highlight: { value: -1 },
      veil: { value: 0 },
    };
    super(
      geometry,
      new ShaderMaterial({
        uniforms,
        vertexShader: VERTEX,
        fragmentShader: FRAGMENT,
        side: DoubleSide,
        polygonOffset: true,
        polygonOffsetFactor: 1,
        polygonOffsetUnits: 1,
      }),
    );
    this.frustumCulled = false;
    this.layers.enable(PICKABLE);
    this.paint(undefined);
  }

  /** Without values it is drawn blank. */
  paint(values: Float32Array | undefined): void {
    setScalars(this.geometry, 'value', values);
    this.material.uniforms.painted.value = values !== undefined;
  }

  /** Hatches one boundary part, and fades the colours by `veil` so that what is drawn on top stands out. */
  emphasise(part: number | undefined, veil: number): void {
    this.material.uniforms.highlight.value = part === undefined ? -1 : part + 1;
    this.material.uniforms.veil.value = veil;
  }
}
