import { relative } from 'node:path';
import type { TestInfo } from '@playwright/test';
import type { LogEvent } from '../../runtime/event/log-event.ts';
import { type Step, watchSteps } from './internals.ts';
import { ownEvent } from './own-events.ts';

const CATEGORIES = ['pw:api', 'expect', 'test.step'];
/** Playwright's own fixtures make these calls for every test. */
const ROUTINE = /^(Launch browser|Create context|Create page|Close context)$/;
/** What is typed may be a password, and Logpane never logs a field's value. */
const TYPED = /^(Fill|Type|Insert|Press sequentially) ".*"/s;

function stepEvent({ title, subtitle, location, stack }: Step): LogEvent {
  const place = location ?? stack?.[0];
  const text = [title.replace(TYPED, '$1'), subtitle].filter(Boolean).join(' ');
  return ownEvent('test', 'test.step', 'INFO', text, {
    location: place && { file: relative(process.cwd(), place.file), line: place.line, column: place.column },
  });
}

/** Adds an event to `events` as each action, assertion and `test.step` begins. */
export function logSteps(testInfo: TestInfo, events: LogEvent[]): void {
  const isWatching = watchSteps(testInfo, (step) => {
    if (CATEGORIES.includes(step.category) && !step.group && !ROUTINE.test(step.title)) events.push(stepEvent(step));
  });
  if (!isWatching)
    events.push(ownEvent('test', 'test.step', 'WARN', "The test's steps cannot be read in this version of Playwright"));
}
