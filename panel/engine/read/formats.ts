import { chromeConsole, debugToFile, debugToTerminal, logpaneConsole } from './formats/consoles.ts';
import { compose, cri, docker, eventList, fileMark, heroku, podPrefix, timestamped } from './formats/containers.ts';
import { csv } from './formats/csv.ts';
import { mongo, mongoText, postgres, redis } from './formats/databases.ts';
import { timed, untimed } from './formats/general.ts';
import { jsonDocument } from './formats/json-document.ts';
import * as json from './formats/json-records.ts';
import * as language from './formats/languages.ts';
import * as log4j from './formats/log4j.ts';
import { logfmt } from './formats/logfmt.ts';
import { loose } from './formats/loose.ts';
import { otlp } from './formats/otlp.ts';
import { bsdSyslog, journald, rfc5424 } from './formats/syslog.ts';
import { accessLog, apacheError, nginxError } from './formats/web-servers.ts';
import { xml } from './formats/xml.ts';
import type { Format } from './log-file.ts';

/** Every format that is read. The first that fits is taken, so the general ones come last among their kind. */
export const FORMATS: readonly Format[] = [
  // Documents. A file that is none of them is read line by line.
  xml,
  jsonDocument,
  csv,

  // JSON objects
  json.logpane,
  json.gelf,
  otlp,
  docker,
  eventList,
  mongo,
  json.pino,
  journald,
  json.clef,
  json.serilog,
  json.monolog,
  json.gcp,
  json.nestedEcs,
  json.winston,
  json.goJson,
  json.anyRecord,

  // Lines around another program's line
  cri,
  timestamped,
  compose,
  podPrefix,
  heroku,
  fileMark,

  // Lines
  log4j.logpaneText,
  log4j.threadFirst,
  log4j.levelFirst,
  log4j.withoutThread,
  log4j.dottedLogger,
  log4j.levelOnly,
  log4j.springBoot,
  log4j.hadoop,
  log4j.status,
  accessLog,
  apacheError,
  nginxError,
  postgres,
  redis,
  mongoText,
  rfc5424,
  bsdSyslog,
  language.goLog,
  language.klog,
  language.pythonDefault,
  language.pythonUsual,
  language.monologText,
  language.serilogText,
  language.dotnetConsole,
  language.javaUtilLogging,
  language.logcat,
  language.logcatBrief,
  logfmt,
  chromeConsole,
  logpaneConsole,
  debugToFile,
  timed,
  debugToTerminal,
  loose,
  untimed,
];
