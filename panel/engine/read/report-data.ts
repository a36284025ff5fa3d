import { strFromU8 } from 'fflate';
import { size } from '../format.ts';
import { DATA_START, GENERATOR, REPORT_VERSION } from '../report-format.ts';
import { type PageFacts, pageFactsFromJson } from '../session/page-facts.ts';
import { type FileReport, newReport } from './file-report.ts';
import { gunzip } from './gunzip.ts';
import { type Bytes, joinBytes } from './pieces.ts';

/** Of the viewer's code before the data, and of the page's facts, packed or not. */
const MAX_PART = 20_000_000;
/** The viewer's code may spell the element's tag too, but not with a version after it. */
const DATA = new RegExp(`${DATA_START}\\s*(\\d+),`);

export const isReport = (start: string): boolean => start.slice(0, 500).includes(GENERATOR);

/** The least of a report that can be read, from the text of its data element. */
export const reportOfData = (data: string, name: string): File => new File([GENERATOR, DATA_START, data], name);

/** Takes text that has been wrapped or cut short, and ends where the data's element does. */
async function* fromBase64(pieces: AsyncIterable<string> | Iterable<string>): AsyncGenerator<Uint8Array> {
  const bytesOf = (digits: string): Uint8Array => {
    const binary = atob(digits);
    const bytes = new Uint8Array(binary.length);
    for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
    return bytes;
  };
  let held = '';
  for await (const piece of pieces) {
    const [data = '', after] = piece.split('<', 2);
    const digits = held + data.replace(/[^A-Za-z\d+/]/g, '');
    held = digits.slice(digits.length & ~3);
    yield bytesOf(digits.slice(0, digits.length & ~3));
    if (after !== undefined) break;
  }
  if (held.length > 1) yield bytesOf(held);
}

async function pageFactsOf(base64: string): Promise<PageFacts> {
  const pieces: Uint8Array[] = [];
  let length = 0;
  for await (const piece of gunzip(fromBase64([base64]), newReport(''))) {
    length += piece.length;
    if (length > MAX_PART) throw new Error(`The report's logger trees take more than ${size(MAX_PART)}, the limit.`);
    pieces.push(piece);
  }
  try {
    return pageFactsFromJson(strFromU8(joinBytes(pieces)));
  } catch (cause) {
    throw new Error("The report's description of the page is cut short or damaged.", { cause });
  }
}

/** A report's facts about its page, and the bytes of its events. The report is read as text, and never run. */
export async function readReport(
  html: AsyncIterable<string>,
  report: FileReport,
): Promise<{ pageFacts: PageFacts; events: Bytes }> {
  const pieces = html[Symbol.asyncIterator]();
  let held = '';

  /** Reads on to the end of the next match, and returns what came before it. */
  async function readPast(mark: RegExp, problem: string): Promise<[before: string, match: RegExpExecArray]> {
    for (let before = ''; before.length <= MAX_PART; ) {
      const match = mark.exec(held);
      if (match) {
        before += held.slice(0, match.index);
        held = held.slice(match.index + match[0].length);
        return [before, match];
      }
      const { done, value } = await pieces.next();
      if (done) break;
      // A mark may lie across two pieces.
      before += held.slice(0, -100);
      held = held.slice(-100) + value;
    }
    throw new Error(problem);
  }

  const [, [, version]] = await readPast(DATA, 'This is the viewer with no events, or a report that was cut short.');
  if (Number(version) > REPORT_VERSION)
    throw new Error('A newer Logpane made this report. Open it in a browser instead.');
  const [packed] = await readPast(/,/, 'The report is cut short before its events.');
  async function* rest(): AsyncGenerator<string> {
    yield held;
    yield* { [Symbol.asyncIterator]: () => pieces };
  }
  return { pageFacts: await pageFactsOf(packed), events: gunzip(fromBase64(rest()), report) };
}
