// logpane-panel.min.js. It exports nothing, so it runs as a module and as a classic script alike.
import { showRecording } from './customer/index.ts';
import { createReport, openPanel, openReportDialog, saveReport } from './index.ts';

const functions = { createReport, openPanel, openReportDialog, saveReport, showRecording };

export type PanelFunctions = typeof functions;

Object.assign(globalThis, { [Symbol.for('logpane.panel')]: functions });
