import { expect, test } from 'vitest';
import { Tasks } from './tasks.ts';

test('work waits for the work before it, and does not cancel it', async () => {
  const tasks = new Tasks();
  const done = [];
  let finish = () => {};
  const opening = tasks.run('Opening', async ({ signal }) => {
    await new Promise((resolve) => (finish = resolve));
    done.push(signal.aborted ? 'cancelled' : 'opened');
  });
  const exporting = tasks.run('Exporting', async () => void done.push('exported'));
  finish();
  await Promise.all([opening, exporting]);
  expect(done).toEqual(['opened', 'exported']);
  tasks.dispose();
});

test('work that is cancelled holds up nothing, even if it never ends', async () => {
  const tasks = new Tasks();
  void tasks.run('Waiting', () => new Promise(() => {}));
  const next = tasks.run('Exporting', async () => 'Saved.');
  tasks.running.value.cancel();
  await next;
  expect(tasks.outcome.value).toBe('Saved.');
  tasks.dispose();
});
