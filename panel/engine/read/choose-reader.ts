import { CsvReader, findHeader } from './csv-reader.ts';
import { JsonReader } from './json-reader.ts';
import type { Reader } from './reader.ts';
import { TextReader } from './text-reader.ts';
import { NAMES } from './to-entry.ts';
import { XmlReader } from './xml-reader.ts';

const MAX_SAMPLED_LINES = 1000;

/** How many records of a sample have a level. */
function scoreOf(reader: Reader, sample: string): number {
  return [...reader.push(sample), ...reader.end()].filter(
    (found) => 'record' in found && NAMES.level.some((name) => found.record[name] !== undefined),
  ).length;
}

/** The reader for a file that starts with this text, whatever its name. Throws if it is plainly no log. */
export function chooseReader(start: string): Reader {
  if (/^\s*<(!doctype html|html)\b/i.test(start))
    throw new Error('This is an HTML page, which the viewer cannot read. Export the log as NDJSON or as a report.');
  if (/^\s*(<\?xml[^>]*>\s*)?(<!--[^>]*-->\s*|<!DOCTYPE[^>]*>\s*)*<Events?[\s>]/.test(start)) return new XmlReader();
  if (/^[\s[]*\{\s*"resource(Logs|_logs)"/.test(start)) return new JsonReader(true);
  const header = findHeader(start);
  if (header) return new CsvReader(header);
  // A server's output may have other lines among its JSON, and a text log may have JSON in its messages.
  const sample = start.split('\n', MAX_SAMPLED_LINES).join('\n');
  const [json, text] = [scoreOf(new JsonReader(), sample), scoreOf(new TextReader(), sample)];
  if (text > json) return new TextReader();
  if (json || /^[\s[]*\{|^\s*\[\s*\]\s*$/.test(start)) return new JsonReader();
  if (start.includes('\0')) throw new Error('This is not a text file.');
  throw new Error(
    `No line at its start has a time, a level and a message, or names a table's columns for a time and a message. ${FORMATS_READ}`,
  );
}

export const FORMATS_READ = 'The viewer opens logs in JSON, OTLP, CSV, XML, syslog and text.';
