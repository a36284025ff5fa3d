/** The logger of a module, from its path under the app's root: `src/cart/checkout.ts` gives `cart.checkout`. */
export const loggerNameOf = (file: string): string =>
  file
    .replace(/^(\.\.\/)*(src\/)?/, '')
    .replace(/(\/index)?\.[^./]+$/, '')
    .replaceAll('/', '.');
