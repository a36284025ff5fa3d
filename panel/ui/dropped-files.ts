/** A folder such as a project's has no end of files. */
const MAX_FILES = 500;

const isPassedOver = ({ name }: FileSystemEntry): boolean => name.startsWith('.') || name === 'node_modules';

async function* entriesIn(folder: FileSystemDirectoryEntry): AsyncGenerator<FileSystemEntry> {
  const reader = folder.createReader();
  for (;;) {
    // A call gives at most a hundred.
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (!entries.length) return;
    yield* entries.filter((entry) => !isPassedOver(entry));
  }
}

/** Each is named by its path within the folder. */
async function* filesIn(folder: FileSystemDirectoryEntry, path = ''): AsyncGenerator<File> {
  for await (const entry of entriesIn(folder)) {
    if (entry.isDirectory) yield* filesIn(entry as FileSystemDirectoryEntry, `${path}${entry.name}/`);
    else {
      const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
      if (file.size) yield new File([file], path + file.name, { lastModified: file.lastModified });
    }
  }
}

/** The files of a drop, with those in its folders. Call it within the event, after which the drop is empty. */
export async function droppedFiles({ items }: DataTransfer): Promise<File[]> {
  const dropped = [...items].map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  const files: File[] = [];
  for (const { entry, file } of dropped) {
    if (!entry?.isDirectory) files.push(...(file ? [file] : []));
    else
      for await (const inner of filesIn(entry as FileSystemDirectoryEntry))
        if (files.push(inner) > MAX_FILES)
          throw new Error(`${entry.name} holds more than ${MAX_FILES} files. Drop fewer.`);
  }
  if (!files.length) throw new Error('The folder holds no files.');
  return files;
}
