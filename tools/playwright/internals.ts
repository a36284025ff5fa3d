// All that the fixture uses of Playwright beyond its public API. Each part may be missing in another version.
import type { BrowserContext, TestInfo } from '@playwright/test';

export interface Step {
  category: string;
  title: string;
  subtitle?: string;
  /** Set on the calls that Playwright's own report leaves out. */
  group?: string;
  location?: Place;
  stack?: Place[];
}

interface Place {
  file: string;
  line: number;
  column: number;
}

/** Calls `onStep` as each step of the test begins. Returns false if this version does not tell. */
export function watchSteps(testInfo: TestInfo, onStep: (step: Step) => void): boolean {
  // A wrapper around the function that adds a step would be taken for the step's place in the test.
  const steps = (testInfo as unknown as { _stepMap?: Map<string, Step> })._stepMap;
  if (!(steps instanceof Map)) return false;
  steps.set = (id, step) => {
    onStep(step);
    return Map.prototype.set.call(steps, id, step);
  };
  return true;
}

interface ContextListener {
  runAfterCreateBrowserContext(context: BrowserContext): Promise<void>;
  runBeforeCloseBrowserContext(context: BrowserContext): Promise<void>;
}

/** Hears of the contexts that a test makes itself. Returns the function that stops. */
export function watchContexts(playwright: object, listener: ContextListener): () => void {
  const { _instrumentation: instrumentation } = playwright as {
    _instrumentation?: Record<'addListener' | 'removeListener', (listener: ContextListener) => void>;
  };
  instrumentation?.addListener(listener);
  return () => instrumentation?.removeListener(listener);
}

/** Keeps the fixture's own calls out of the test's steps and its trace. */
export function unlisted<Result>(context: BrowserContext, call: () => Promise<Result>): Promise<Result> {
  const owner = context as { _wrapApiCall?(call: () => Promise<Result>, options: object): Promise<Result> };
  return owner._wrapApiCall?.(call, { internal: true }) ?? call();
}
