/** Any script of a page can make loggers, so the panel lists this many, with names up to this long. */
export const MAX_LOGGERS = 100_000;
export const MAX_NAME = 1000;

export const displayName = (name: string): string => name || 'root';
