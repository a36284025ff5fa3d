import { type Registry, scriptRegistry } from './registry.ts';

/** A pattern with no port would match each port of the host. */
function patternOf(origin: string): string {
  const { protocol, hostname, port } = new URL(origin);
  return `${protocol}//${hostname}:${port || (protocol === 'https:' ? 443 : 80)}/*`;
}

const scripts = scriptRegistry(patternOf);

/** Chrome runs a registered script only where the user has allowed it, so this asks for the one origin. */
export const chromeRegistry: Registry = {
  ...scripts,
  async add(origin) {
    if (!(await chrome.permissions.request({ origins: [patternOf(origin)] })))
      throw new Error(`The extension was not given access to ${origin}.`);
    await scripts.add(origin);
  },
};
