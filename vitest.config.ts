import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{runtime,panel,tools,extension,scripts,docs}/**/*.test.ts'],
    env: { TZ: 'UTC' },
    testTimeout: 60_000,
  },
});
