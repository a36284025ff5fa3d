import { outsideZone } from '../../../runtime/host/frameworks.ts';
import type { Panel } from '../index.ts';
import { writePageReport } from './page-report.ts';
import { showPanel } from './show-panel.tsx';

export const openPanel = (): Panel => outsideZone(showPanel);

export const createReport = (): Promise<File> => outsideZone(writePageReport);
