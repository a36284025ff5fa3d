import type { Layout } from '../../core/appender.ts';
import { fail } from '../../values/fail.ts';

/** A layout that puts the text of another, which the user may have given, into a protocol's envelope. */
export const wrapLayout = (inner: Layout, envelope: Omit<Layout, 'start' | 'needsLocation'>): Layout => ({
  copyCall: inner.copyCall,
  ...envelope,
  start: (scope) => (typeof inner.format === 'function' ? inner.start?.(scope) : fail('layout has no format()')),
  get needsLocation() {
    return inner.needsLocation;
  },
});
