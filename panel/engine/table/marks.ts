import type { Origin } from './row.ts';

/** Numbers the page loads that went on at the same time, and the files if there are several. */
export function markOrigins(origins: readonly Origin[]): void {
  const files = [...new Set(origins.map(({ file }) => file))];
  for (const origin of origins) origin.tab = undefined;
  for (const file of files) {
    let tabs = 0;
    let longest: Origin | undefined;
    const pages = origins.filter((origin) => origin.file === file && origin.run && origin.thread === 'main');
    for (const page of pages.sort((a, b) => a.earliest - b.earliest)) {
      if (longest && page.earliest < longest.latest) {
        longest.tab ??= ++tabs;
        page.tab = ++tabs;
      }
      if (!longest || page.latest > longest.latest) longest = page;
    }
  }
  for (const origin of origins) origin.fileNumber = files.length > 1 ? files.indexOf(origin.file) + 1 : undefined;
}
