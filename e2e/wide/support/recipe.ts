import { codeUnder } from '../../support/docs.ts';

/** A code block of docs/destinations.md, with only its addresses and paths replaced. Each of them must be there. */
export function recipe(heading, language, places) {
  return Object.entries(places).reduce(
    (code, [printed, own]) => {
      if (!code.includes(printed)) throw new Error(`The recipe for ${heading} has no "${printed}"`);
      return code.replaceAll(printed, own);
    },
    codeUnder('destinations.md', heading, language),
  );
}

/** The call that makes the appender in a section's sample, for `openApp`. */
export const appenderRecipe = (heading, places) =>
  `logpane.${recipe(heading, 'ts', places).match(/^export const \w+ = (.*);/ms)[1]}`;
