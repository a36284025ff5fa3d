/** A plugin of webpack or Rspack. It stands alone so that an app's compiler is not led to unplugin's types. */
export interface CompilerPlugin {
  apply(compiler: object): void;
}
