import type exportSystem from '../../../../workers/queries/export-system';
import type exportTable from '../../../../workers/queries/export-table';
import { noticeOf } from '../../../engine/errors';
import { WRITERS } from '../../../formats/writers';
import { ask } from '../../engine/client';
import { usePlayback } from '../../engine/playback';
import type { Action } from '../../feature';
import { shownStencil, useInspected, weightColor } from '../../inspector/node-selection';
import { isOutOfDate, useLab } from '../../state/lab';
import { tell, useUi } from '../../state/ui';
import { download } from '../files/download';
import { fileStem } from '../files/save-file';

export interface Export extends Action {
  /** What it takes to enable it. */
  needs?: string;
}

const solved = (): boolean => useLab.getState().status === 'done' && !isOutOfDate(useLab.getState());
const planar = (): boolean => useLab.getState().geometry?.dimension === 2;

/** The endings of the files that are being made. */
const underWay = new Set<string>();

/** An action that downloads a file, named after the scene with this ending. */
function exporting(
  label: string,
  ending: string,
  make: (name: string) => Promise<Blob>,
  { when = (): boolean => true, needs }: { when?(): boolean; needs?: string } = {},
): Export {
  const save = async (): Promise<void> => {
    const name = fileStem() + ending;
    underWay.add(ending);
    try {
      download(name, await make(name));
    } catch (error) {
      tell({ tone: 'error', title: 'Nothing was exported', lines: [noticeOf(error).message] });
    }
    underWay.delete(ending);
  };
  return { label, needs, enabled: () => solved() && when() && !underWay.has(ending), run: () => void save() };
}

const tables = (content: 'nodes' | 'solution', drawn: boolean): Export[] =>
  WRITERS.filter(({ extension }) => drawn === (extension === 'svg')).map(({ label, extension }) =>
    exporting(
      `${content === 'nodes' ? 'Nodes' : 'Solution'} as ${label}`,
      `-${content}.${extension}`,
      (name) => ask<typeof exportTable>('export-table', { name, content, view: useUi.getState().view }),
      drawn ? { when: planar, needs: '2D only' } : {},
    ),
  );

async function stencilFile(): Promise<Blob> {
  const inspected = useInspected.getState();
  const { stencilSvg } = await import('../../../formats/stencil-svg');
  return new Blob([
    stencilSvg(inspected.report?.point ?? [0, 0, 0], shownStencil(inspected)?.entries ?? [], weightColor),
  ]);
}

async function chartsFile(): Promise<Blob> {
  const { chartsInDrawer, regionSvg } = await import('./region-svg');
  return new Blob([regionSvg(chartsInDrawer())]);
}

export const EXPORTS: Readonly<Record<string, readonly Export[]>> = {
  Pictures: [
    exporting('Picture as PNG', '.png', async () => (await import('./picture')).pictureFile()),
    ...tables('solution', true),
    ...tables('nodes', true),
    exporting('Stencil as SVG', '-stencil.svg', stencilFile, {
      when: () => planar() && shownStencil(useInspected.getState()) !== undefined,
      needs: 'click a 2D node',
    }),
    exporting('Charts as SVG', '-charts.svg', chartsFile, {
      when: () => useUi.getState().drawer !== undefined,
      needs: 'open a chart',
    }),
  ],
  Video: [
    exporting('Whole run as WebM', '.webm', async () => (await import('./video')).runVideo(), {
      when: () => usePlayback.getState().playhead !== undefined,
      needs: 'runs in time',
    }),
    exporting('Record the picture as WebM', '.webm', async () => (await import('./video')).liveVideo()),
  ],
  Data: [
    ...tables('solution', false),
    ...tables('nodes', false),
    exporting('Linear system as Matrix Market', '-system.zip', () =>
      ask<typeof exportSystem>('export-system', fileStem()),
    ),
  ],
};
