import { outsideZone } from '../../../runtime/host/frameworks.ts';
import { writePageReport } from './page-report.ts';
import { type ShownPanel, showPanel } from './show-panel.tsx';

export const openPanel = (): ShownPanel => outsideZone(showPanel);

export const createReport = (): Promise<File> => outsideZone(() => writePageReport());
