import { formatNumber } from '../../engine/text';
import { findPreset, PRESETS } from '../../presets';
import { verificationTable } from '../../presets/verification-table';
import { verifyPreset, type Verdict } from '../../presets/verify';
import { columns, report, type Command } from '../command';
import { THREAD_FLAGS, withThreads } from '../threads';

export const verify: Command = {
  usage: '[ID…] [--markdown] [--threads N]',
  summary: 'Runs presets against their reference values.',
  positionals: [0, Infinity],
  flags: { ...THREAD_FLAGS, markdown: { type: 'boolean' } },
  async run(args) {
    const chosen = args.positionals.length > 0 ? args.positionals.map(findPreset) : PRESETS;
    const verdicts: Verdict[] = [];
    await withThreads(args, async (control) => {
      for (const preset of chosen) verdicts.push(...(await verifyPreset(preset, control)));
    });
    const failed = verdicts.filter(({ pass }) => !pass);
    if (failed.length > 0)
      report(
        `${failed.length} of ${verdicts.length} checks failed, first "${failed[0].quantity}" of "${failed[0].preset}".`,
      );
    const rows = verdicts.map(({ preset, quantity, value, reference, tolerance, source, pass, error }) => [
      pass ? 'pass' : 'FAIL',
      preset,
      quantity,
      value === null ? 'none' : formatNumber(value, 6),
      `${formatNumber(reference, 6)} ± ${formatNumber(tolerance, 2)}`,
      error ?? source,
    ]);
    return {
      json: verdicts,
      text: args.flags.markdown
        ? verificationTable(verdicts)
        : columns([['', 'preset', 'quantity', 'value', 'reference', 'source'], ...rows]),
      status: failed.length > 0 ? 1 : 0,
    };
  },
};
