/** A long piece of work that can be watched and cancelled. */
export interface Progress {
  signal: AbortSignal;
  report(fraction: number): void;
}
