import { fstatSync } from 'node:fs';
import { type FileOptions, fileInput } from '../logs/file-input.ts';
import type { Input } from '../logs/input.ts';
import { terminal } from './terminal.ts';

function hasRedirectedInput(): boolean {
  try {
    const input = fstatSync(0);
    return input.isFIFO() || input.isFile();
  } catch {
    return false;
  }
}

/** The files, or with none the running app. The link's code is loaded only then. */
export async function openInput(files: readonly string[], options: FileOptions): Promise<Input> {
  if (files.length) return fileInput(files, terminal, options);
  if (hasRedirectedInput()) terminal.notice('This reads the running app. To read standard input, add the file -');
  const [{ connectApp }, { appInput }] = await Promise.all([
    import('../link/linked-app.ts'),
    import('../logs/app-input.ts'),
  ]);
  const app = await connectApp(terminal.notice).catch(({ message }) => {
    throw new Error(`${message}\nTo read a file, name it. The file - is standard input.`);
  });
  return appInput(app, terminal, options.follow);
}
