import { BufferAttribute, BufferGeometry, Points, ShaderMaterial, Vector2, type WebGLRenderer } from 'three';
import { screenColor } from './color-maps';
import { setScalars } from './layer';
import { LOOK_GLSL, type LookUniforms } from './look';

const VERTEX = /* glsl */ `
  ${LOOK_GLSL}
  uniform vec2 screen;
  uniform vec3 sizing;
  attribute float value;
  attribute float spacing;
  varying float vValue;
  varying float vSize;
  void main() {
    vValue = value;
    vec4 eye = modelViewMatrix * vec4(lifted(position, value), 1.0);
    float size = spacing * length(modelViewMatrix[0].xyz);
    // Points are drawn a little nearer than they are, so that the surface they lie on does not cut them.
    if (!isOrthographic) eye.xyz -= normalize(eye.xyz) * 0.7 * size;
    gl_Position = projectionMatrix * eye;
    float pixels = size * projectionMatrix[1][1] * 0.5 * screen.x / gl_Position.w;
    vSize = clamp(sizing.x * pixels, sizing.y * screen.y, sizing.z * screen.y);
    gl_PointSize = vSize + 1.0;
    if (beyondClip(position) > 0.45 * spacing) gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
  }
`;

const FRAGMENT = /* glsl */ `
  ${LOOK_GLSL}
  uniform int fill;
  uniform vec3 color;
  varying float vValue;
  varying float vSize;
  void main() {
    float inside = 0.5 * vSize - length(gl_PointCoord - 0.5) * (vSize + 1.0);
    float alpha = clamp(inside + 0.5, 0.0, 1.0);
    if (fill == 3) alpha *= clamp(1.7 - inside, 0.0, 1.0);
    if (alpha < 0.04) discard;
    vec3 under = colorOf(vValue);
    vec3 contrast = dot(under, vec3(0.3, 0.59, 0.11)) > 0.45 ? vec3(0.08) : vec3(0.97);
    gl_FragColor = vec4(fill == 1 ? under : fill == 2 ? contrast : fill == 4 ? ink : color, alpha);
  }
`;

/** `color` and `ring` use the given colour; `value` the colour map; `contrast` stands out on it; `ink` is the theme's. */
const FILLS = ['color', 'value', 'contrast', 'ring', 'ink'] as const;

export interface PointStyle {
  fill: (typeof FILLS)[number];
  color?: string;
  /** The diameter in spacings, and its least and greatest value in pixels. */
  size?: readonly [number, number, number];
}

/** Round points whose size follows the local spacing. */
export class PointLayer extends Points<BufferGeometry, ShaderMaterial> {
  constructor(
    positions: Float32Array,
    spacing: ArrayLike<number> | undefined,
    look: LookUniforms,
    style: PointStyle,
  ) {
    const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(positions, 3));
    setScalars(geometry, 'spacing', spacing);
    const uniforms = {
      ...look,
      screen: { value: new Vector2() },
      sizing: { value: [0, 0, 0] },
      fill: { value: 0 },
      color: { value: screenColor('#000') },
    };
    super(
      geometry,
      new ShaderMaterial({ uniforms, vertexShader: VERTEX, fragmentShader: FRAGMENT, transparent: true }),
    );
    this.frustumCulled = false;
    this.renderOrder = 2;
    this.paint(undefined, style);
  }

  paint(
    values: ArrayLike<number> | undefined,
    { fill, color = '#000', size = [0.4, 1.2, 9] }: PointStyle,
  ): void {
    setScalars(this.geometry, 'value', values);
    const { uniforms } = this.material;
    uniforms.fill.value = FILLS.indexOf(fill);
    uniforms.color.value = screenColor(color);
    uniforms.sizing.value = size;
  }

  override onBeforeRender(renderer: WebGLRenderer): void {
    (this.material.uniforms.screen.value as Vector2).set(
      renderer.domElement.height,
      renderer.getPixelRatio(),
    );
  }
}
