import { render, type VNode } from 'preact';
import { adoptStyles } from '../../adopt-styles.ts';
import { borrowFocus } from '../page/borrow-focus.ts';
import { isolate } from '../page/isolate.ts';
import styles from './customer.css?inline';

/** A shadow root over the app, which neither the app's styles nor its listeners reach. */
export class Layer {
  readonly root: ShadowRoot;
  readonly #closed = new AbortController();
  readonly signal: AbortSignal = this.#closed.signal;

  constructor(name: `logpane-${string}`) {
    const element = document.createElement(name);
    this.root = element.attachShadow({ mode: 'open' });
    adoptStyles(this.root, styles);
    borrowFocus(this.root, this.signal);
    isolate(this.root, this.signal);
    document.documentElement.append(element);
  }

  show(content: VNode): void {
    render(content, this.root);
  }

  close(): void {
    this.#closed.abort();
    render(null, this.root);
    this.root.host.remove();
  }
}
