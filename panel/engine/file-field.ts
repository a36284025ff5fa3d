/** In an export of several files, the key in an event's context that names its file. Opening takes it out again. */
export const FILE_FIELD = 'logpane.file';
