// The one script of viewer.html and of a report.
import { reportOfData } from '../../engine/read/report-data.ts';
import { DATA_ID } from '../../engine/report-format.ts';
import { mountInWindow } from '../../mount.tsx';

const self = document.currentScript as HTMLScriptElement;

addEventListener('DOMContentLoaded', () => {
  const data = document.getElementById(DATA_ID)?.textContent;
  const { archive } = mountInWindow({ viewerScript: async () => ({ code: self.text, hash: self.dataset.hash ?? '' }) });
  if (typeof data !== 'string') return;
  document.title = 'Logpane report';
  void archive.openFiles([reportOfData(data, 'the report')]);
});
