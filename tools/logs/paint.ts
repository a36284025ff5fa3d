import { severityOf } from '../../panel/engine/table/row.ts';

const CODES = { red: 31, yellow: 33, green: 32, blue: 34, cyan: 36, dim: 2, bold: 1 };
const LEVEL_STYLES = ['red', 'yellow', 'green', 'blue'] as const;

/** Gives a text that is safe already its style. */
export type Paint = (style: keyof typeof CODES, text: string) => string;

export const plain: Paint = (_style, text) => text;

export const coloured: Paint = (style, text) => text && `\x1b[${CODES[style]}m${text}\x1b[0m`;

export const styleOfLevel = (intLevel: number): keyof typeof CODES => LEVEL_STYLES[severityOf(intLevel)];
