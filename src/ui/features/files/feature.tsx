import { lazy, Suspense, type ReactNode } from 'react';
import type { Feature } from '../../feature';
import { chooseFiles, FileMenus } from './FileMenus';
import { LooseEnds } from './LooseEnds';
import { saveScene } from './save-file';
import { useReport } from './state';

const ImportReport = lazy(() => import('./ImportReport'));

function ReportPanel(): ReactNode {
  const report = useReport();
  return <Suspense>{report && <ImportReport report={report} />}</Suspense>;
}

function Marks(): ReactNode {
  const report = useReport();
  const inPlace =
    report?.placement.use === 'domain' || report?.placement.use === 'hole' || !report?.placement.fit;
  return report?.found.gaps && inPlace && <LooseEnds points={report.found.gaps} />;
}

export default {
  rank: 10,
  topBar: FileMenus,
  panels: { domain: ReportPanel },
  overlay: Marks,
  actions: [
    { label: 'Open a file', keys: ['mod+O'], run: chooseFiles },
    { label: 'Save the scene', keys: ['mod+S'], run: () => saveScene() },
  ],
} satisfies Feature;
