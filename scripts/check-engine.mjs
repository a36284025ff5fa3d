// Fails when the engine uses the DOM, which Node lacks. The runtime that it imports may: that runs in both, and asks first.
import { spawnSync } from 'node:child_process';

const { stdout, stderr } = spawnSync('npx tsc -p panel/engine --pretty false', { shell: true, encoding: 'utf8' });
const problems = `${stdout}${stderr}`
  .split('\n')
  .filter((line) => /error TS/.test(line) && !line.startsWith('runtime/'));
for (const problem of problems) console.error(problem);
if (problems.length) process.exitCode = 1;
