// Compiles the AssemblyScript kernels into a module that carries the binary as text, so that workers,
// Node and the tests all load it the same way and without a request.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const folder = fileURLToPath(new URL('../src/engine/wasm/', import.meta.url));
const flags = '-O3 --enable simd --runtime stub --noAssert --use abort= --exportStart start';

const { error, stderr } = await asc.main(
  ['assembly/index.ts', '--baseDir', folder, '--outFile', 'kernels.wasm', ...flags.split(' ')],
  {
    writeFile(name, bytes) {
      if (!name.endsWith('.wasm')) return;
      writeFileSync(`${folder}binary.js`, `export default '${Buffer.from(bytes).toString('base64')}';\n`);
    },
  },
);
if (error) {
  console.error(stderr.toString());
  process.exit(1);
}
