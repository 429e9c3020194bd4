import { brotliCompressSync, gzipSync } from 'node:zlib';
import type { Request } from '@playwright/test';
import type { Case } from '../case';

export default {
  summary: 'What the first visit downloads before its picture is solved, compressed.',
  slow: true,
  async run(bench) {
    const lab = await bench.page();
    const requests: Request[] = [];
    lab.page.context().on('request', (request) => requests.push(request));
    await lab.open('/');
    await lab.page.waitForLoadState('networkidle');
    const solved = await lab.page.evaluate(() => window.watched.first ?? Infinity);
    const needed = requests
      .filter((request) => request.timing().startTime < solved)
      .map((request) => request.url());
    const ours = [...new Set(needed)].filter((address) => address.startsWith(lab.address));
    const files = await Promise.all(
      ours.map(async (address) => {
        const body = await (await fetch(address)).arrayBuffer();
        return {
          name: new URL(address).pathname,
          gzip: gzipSync(body).length / 1000,
          brotli: brotliCompressSync(body).length / 1000,
        };
      }),
    );
    const largest = files.sort((a, b) => b.gzip - a.gzip).slice(0, 12);
    bench.table([
      ['Largest files, kB', 'gzip', 'Brotli'],
      ...largest.map(({ name, gzip, brotli }) => [name, gzip.toFixed(1), brotli.toFixed(1)]),
    ]);
    return [
      {
        name: `All ${files.length} files, gzip`,
        value: files.reduce((sum, { gzip }) => sum + gzip, 0),
        unit: 'kB',
        most: 600,
      },
      {
        name: `All ${files.length} files, Brotli`,
        value: files.reduce((sum, { brotli }) => sum + brotli, 0),
        unit: 'kB',
      },
    ];
  },
} satisfies Case;
