import type { Origin } from './row.ts';

/** Numbers the page loads that went on at the same time, and the files if there are several, in a finished log. */
export function markOrigins(origins: readonly Origin[]): void {
  const files = [...new Set(origins.map(({ file }) => file))];
  for (const file of files) {
    let tabs = 0;
    let longest: Origin | undefined;
    const pages = origins.filter((origin) => origin.file === file && origin.thread === 'main');
    for (const page of pages.sort((a, b) => a.earliest - b.earliest)) {
      if (longest && page.earliest < longest.latest) {
        longest.tab ??= ++tabs;
        page.tab = ++tabs;
      }
      if (!longest || page.latest > longest.latest) longest = page;
    }
  }
  if (files.length > 1) for (const origin of origins) origin.fileNumber = files.indexOf(origin.file) + 1;
}
