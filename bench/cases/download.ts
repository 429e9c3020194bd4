import { gzipSync } from 'node:zlib';
import type { Case } from '../case';

export default {
  summary: 'What the first visit downloads until its picture is solved and drawn, compressed with gzip.',
  slow: true,
  async run(bench) {
    const lab = await bench.page();
    const addresses = new Set<string>();
    lab.page.context().on('request', (request) => addresses.add(request.url()));
    await lab.open('/');
    const ours = [...addresses].filter((address) => address.startsWith(lab.address));
    const files = await Promise.all(
      ours.map(async (address) => ({
        name: new URL(address).pathname,
        size: gzipSync(await (await fetch(address)).arrayBuffer()).length / 1000,
      })),
    );
    const largest = files.sort((a, b) => b.size - a.size).slice(0, 12);
    bench.table([['Largest files', 'kB'], ...largest.map(({ name, size }) => [name, size.toFixed(1)])]);
    return [
      {
        name: `All ${files.length} files`,
        value: files.reduce((sum, { size }) => sum + size, 0),
        unit: 'kB',
        most: 600,
      },
    ];
  },
} satisfies Case;
