import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{runtime,panel,tools,extension,scripts,docs}/**/*.test.ts'],
    // The default leaves a core free, which on two cores is one worker.
    maxWorkers: '100%',
    env: { TZ: 'UTC' },
    testTimeout: 60_000,
  },
});
