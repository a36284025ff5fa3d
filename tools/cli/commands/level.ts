import { connectApp } from '../../link/linked-app.ts';
import { safeLine } from '../../logs/safe-text.ts';
import { type LevelEdit, setLevel } from '../../logs/set-level.ts';
import { print, terminal } from '../terminal.ts';

export async function level(edit: LevelEdit): Promise<boolean> {
  await print(`${safeLine(await setLevel(await connectApp(terminal.notice), edit, terminal.notice))}\n`);
  return true;
}
