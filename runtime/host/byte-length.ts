let scratch: Uint8Array | undefined;
let encoder: TextEncoder | undefined;

/** The size of the text in UTF-8. It is asked for each event, so it reuses one buffer. */
export function byteLength(text: string): number {
  // Jest's jsdom has none.
  if (!globalThis.TextEncoder) return text.length;
  encoder ??= new TextEncoder();
  // A character takes at most three bytes.
  if (!scratch || scratch.length < text.length * 3) scratch = new Uint8Array(text.length * 4);
  return encoder.encodeInto(text, scratch).written;
}

/** About what a text takes in storage: a byte for each character of Latin-1, and any other text as UTF-8. */
export const storedSize = (text: string): number =>
  /[\u0100-\uffff]/.test(text) && globalThis.TextEncoder ? new TextEncoder().encode(text).length : text.length;
