const randomHex = (bytes: number): string =>
  Array.from(crypto.getRandomValues(new Uint8Array(bytes)), (byte) => byte.toString(16).padStart(2, '0')).join('');

/** A W3C `traceparent` that starts a trace. It is marked as sampled, since a server drops the spans of one that is not. */
export const newTraceparent = (): string => `00-${randomHex(16)}-${randomHex(8)}-01`;

export const traceIdOf = (traceparent: string): string | undefined => traceparent.split('-')[1];
