/** A scene in the fragment of an address: `#scene=1.` and its JSON, compressed by zlib, in base64url. */
import { fromBase64, toBase64 } from '../engine/base64';
import { InputError } from '../engine/errors';
import { parseScene } from './restore';
import type { Scene } from './scene';

/** The version of the encoding. The scene inside has a version of its own. */
const ENCODING = 1;
export const MOST_INFLATED_BYTES = 20e6;

const DAMAGED = 'The link is cut short or damaged. Ask for it again, or for the scene as a file.';

/** The bytes that come out of a stream, or undefined as soon as there are more than `most`. */
async function through(
  bytes: Uint8Array<ArrayBuffer>,
  stream: CompressionStream | DecompressionStream,
  most = Infinity,
): Promise<Uint8Array | undefined> {
  // Small pieces keep what one of them can inflate to far below the limit.
  const PIECE = 2048;
  let at = 0;
  const reader = new ReadableStream<BufferSource>({
    pull: (source) => (at < bytes.length ? source.enqueue(bytes.slice(at, (at += PIECE))) : source.close()),
  })
    .pipeThrough(stream)
    .getReader();
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  for (let size = 0, next = await reader.read(); !next.done; next = await reader.read()) {
    pieces.push(next.value);
    if ((size += next.value.length) > most) return void reader.cancel().catch(() => undefined);
  }
  return new Uint8Array(await new Blob(pieces).arrayBuffer());
}

/** Undefined if the fragment would have more than `longest` characters, or could not be opened again. */
export async function fragmentOf(scene: Scene, longest = Infinity): Promise<string | undefined> {
  const json = new TextEncoder().encode(JSON.stringify(scene));
  if (json.length > MOST_INFLATED_BYTES) return undefined;
  const packed = await through(json, new CompressionStream('deflate'), longest);
  const text = packed && toBase64(packed).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  const fragment = text && `#scene=${ENCODING}.${text}`;
  return fragment && fragment.length <= longest ? fragment : undefined;
}

export async function sceneOfFragment(fragment: string): Promise<Scene> {
  // Mail programs wrap long lines, and take the punctuation after a link for part of it.
  const [, encoding, text] = /^#scene=(\d+)\.([\w-]*)/.exec(fragment.replace(/\s|%(20|0A|0D)/gi, '')) ?? [];
  if (Number(encoding) > ENCODING)
    throw new InputError('This link is from a newer Meshless Lab, and this one cannot read it.');
  const packed = text ? fromBase64(text.replaceAll('-', '+').replaceAll('_', '/')) : undefined;
  if (!packed) throw new InputError(DAMAGED);
  // The checksum at the end of the stream shows any change.
  const json = await through(packed, new DecompressionStream('deflate'), MOST_INFLATED_BYTES).catch(() => {
    throw new InputError(DAMAGED);
  });
  if (!json)
    throw new InputError(`The link holds more than ${MOST_INFLATED_BYTES / 1e6} MB, which is the limit.`);
  return parseScene(new TextDecoder().decode(json));
}
