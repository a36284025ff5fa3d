import type { Item } from './document.ts';
import { type Fields, within } from './fields.ts';
import { type Entry, literalNode } from './nodes.ts';
import { sizeNode } from './size.ts';
import type { Translation } from './translation.ts';

const TIMED = 'TimeBasedTriggeringPolicy CronTriggeringPolicy OnStartupTriggeringPolicy';
const DEFAULT_SIZE = '10 MB';
const DEFAULT_ARCHIVES = 7;

/** The steps of a path, without what only a server has: a drive, `..`, an unknown variable. */
function stepsOf(path: Item, translation: Translation): string[] {
  // A series of files for each date would pile up on the device, with nothing to delete them.
  const text = translation.resolve(path, { date: () => '%d' });
  const lasting = text
    .replaceAll('${sys:file.separator}', '/')
    .replace(/[-_.]?(\$\{[^{}]*\}|%d(\{[^{}]*\})*|%\d*i)/g, '')
    .replace(/\.(gz|zip|bz2|xz|zst)$/, '');
  if (lasting !== text) translation.notes.add("a date or an unknown variable in a file's name");
  // A name that was only a variable gets the default, and the folder before it stays a folder.
  const named = lasting !== text && /(^|[/\\])$/.test(lasting) ? `${lasting}.log` : lasting;
  return named.split(/[/\\]/).filter((step) => !/^(\.*|[A-Za-z]:)$/.test(step.trim()));
}

function pathOptions(fields: Fields): Entry[] {
  const directory = fields.node('directory');
  const fileName = fields.plain('fileName');
  if (fileName) fields.ignore('filePattern');
  const path = fileName ?? fields.plain('filePattern');
  if (!path) return [['directory', directory]];
  const steps = stepsOf(path, fields.translation);
  const name = steps.pop() ?? fields.translation.fail(path, `"${path.text.slice(0, 60)}" names no file`);
  if (directory && steps.length) fields.translation.fail(path, 'The folder is given twice: here, and as "directory"');
  return [
    ['directory', steps.length ? literalNode(path, steps.join('/')) : directory],
    ['fileName', literalNode(path, name.startsWith('.') ? `app${name}` : name)],
  ];
}

function sizeIn(fields: Fields): Item | undefined {
  fields.ignore(TIMED);
  const policy = fields.one('SizeBasedTriggeringPolicy');
  return (
    policy && (within(policy, fields.translation, (own) => own.setting('size')) ?? { ...policy, text: DEFAULT_SIZE })
  );
}

/** Log4j's `max` counts the archives, and not the file that is being written. */
function countIn(strategy: Item, translation: Translation): number {
  return within(strategy, translation, (fields) => {
    fields.ignore('min fileIndex compressionLevel tempCompressedFilePattern stopCustomActionsOnError');
    fields.ignore('Delete PosixViewAttribute');
    const [max, maxFiles] = [fields.setting('max'), fields.setting('maxFiles')];
    const item = max ?? maxFiles;
    if (!item) return DEFAULT_ARCHIVES + 1;
    const text = translation.resolve(item).trim();
    if (!/^\d{1,9}$/.test(text)) translation.fail(item, `Expected a whole number, not "${text.slice(0, 60)}"`);
    return Number(text) + (max ? 1 : 0);
  });
}

/** Log4j's file appenders, with their policies and strategies, as the options of `fileAppender`. */
export function fileOptions(fields: Fields): Entry[] {
  const { element, translation } = fields;
  const policies = fields.one('Policies');
  const size = (policies && within(policies, translation, sizeIn)) ?? sizeIn(fields);
  const strategy = fields.one('DefaultRolloverStrategy DirectWriteRolloverStrategy');
  const count = strategy ? countIn(strategy, translation) : /^rolling/i.test(element.name) && DEFAULT_ARCHIVES + 1;
  return [
    ...pathOptions(fields),
    ['maxFileBytes', size && sizeNode(size, translation)],
    ['maxFiles', fields.node('maxFiles') ?? (count === false ? undefined : literalNode(strategy ?? element, count))],
  ];
}
