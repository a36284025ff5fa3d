/** Nothing tells when the browser has taken a file. */
const HOLD_TIME = 60_000;

/** Hands files to the browser to save, and lets go of them later. */
export class Downloads {
  readonly #held = new Map<string, ReturnType<typeof setTimeout>>();

  start(file: File): void {
    const url = URL.createObjectURL(file);
    Object.assign(document.createElement('a'), { href: url, download: file.name }).click();
    this.#held.set(
      url,
      setTimeout(() => this.#release(url), HOLD_TIME),
    );
  }

  releaseAll(): void {
    for (const url of this.#held.keys()) this.#release(url);
  }

  #release(url: string): void {
    clearTimeout(this.#held.get(url));
    this.#held.delete(url);
    URL.revokeObjectURL(url);
  }
}
