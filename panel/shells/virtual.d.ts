/** Made by scripts/viewer-script.mjs. */
declare module 'virtual:logpane-viewer' {
  const script: import('../engine/write/viewer-page.ts').ViewerScript;
  export default script;
}
