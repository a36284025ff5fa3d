/** Names a file by the time. */
export function exportFile(content: Blob, extension: string): File {
  const time = new Date().toISOString().slice(0, 19).replaceAll(':', '-');
  return new File([content], `logpane-${time}Z.${extension}`, { type: content.type });
}
