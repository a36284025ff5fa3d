import { activityTests } from '../support/activity-tests.ts';
import { ENGINE_NAMES, testIn } from './support/browsers.ts';

for (const engine of ENGINE_NAMES) {
  const test = testIn(engine);
  test.describe(engine, () => activityTests(test));
}
