import { cpSync, existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { emptyApp } from '../support/empty-app.ts';
import { expect, test } from '../support/test.ts';

test('installing from a git URL builds the package', async () => {
  // npm installs the project's build tools in its clone.
  test.setTimeout(400_000);
  const app = emptyApp();
  try {
    // A repository of the files as they are now, committed or not.
    const origin = app.path('origin');
    cpSync('.', origin, {
      recursive: true,
      filter: (path) => !/^(\.git|\.cache|node_modules|dist|test-results)$/.test(path),
    });
    const git = (...args) =>
      app.run('git', ['-c', 'user.name=test', '-c', 'user.email=', '-c', 'commit.gpgSign=false', ...args], origin);
    await git('init');
    await git('add', '.');
    await git('commit', '--no-verify', '-m', 'Snapshot');

    await app.install(`git+${pathToFileURL(origin)}`);
    app.write(
      'main.js',
      `import { configure, consoleAppender, getLogger } from 'logpane';
      configure({ appenders: { out: consoleAppender() }, root: { level: 'INFO', appenders: ['out'] } });
      getLogger('shop').info('installed');`,
    );
    expect(await app.run(process.execPath, ['main.js'])).toBe('INFO shop - installed');
    for (const file of ['index.d.ts', 'logpane.min.js', 'schema.json'])
      expect(existsSync(app.path('node_modules/logpane/dist/runtime', file)), file).toBe(true);
  } finally {
    app.remove();
  }
});
