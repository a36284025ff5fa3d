import type { Layout } from '../../core/appender.ts';
import { csvLayout, htmlLayout, jsonLayout, patternLayout, syslogLayout, xmlLayout } from '../../layouts/index.ts';
import { FACILITIES } from '../../layouts/syslog.ts';
import type { ComponentType } from '../component-type.ts';
import { choice, count, flag, record, ref, text } from '../option-schemas.ts';

/** The built-in layouts, by their type in a file. */
export const layoutTypes = (): Record<string, ComponentType<Layout>> => ({
  Pattern: {
    create: patternLayout,
    description: 'Text from a conversion pattern.',
    options: {
      pattern: ref('pattern', 'Such as "%d %-5p %c - %m%n". Default: "%m%n".'),
      alwaysWriteExceptions: flag('Whether an error follows the text when the pattern has no %ex. Default: true.'),
      replace: {
        ...record({ regex: ref('regex'), replacement: text('$1 is a group.') }, ['regex', 'replacement']),
        description: "Replaces each match in an event's whole text, its error included.",
      },
      header: ref('pattern', "Text before a document's first event."),
      footer: ref('pattern', "Text after a document's last event."),
    },
  },
  JSON: {
    create: jsonLayout,
    description: 'One JSON line for each event.',
    options: { complete: flag('Whether a document is one JSON array. Default: false.') },
  },
  XML: { create: xmlLayout, description: 'An <Events> document.' },
  HTML: { create: htmlLayout, description: 'A self-contained page.', options: { title: text('Default: "Log".') } },
  CSV: {
    create: csvLayout,
    description: 'Rows that open safely in a spreadsheet.',
    options: { delimiter: choice([',', ';', '\t'], 'Default: a comma.') },
  },
  Syslog: {
    create: syslogLayout,
    description: 'One syslog message a line.',
    options: {
      format: choice(['RFC5424', 'BSD'], 'Default: RFC5424.'),
      facility: choice(FACILITIES, 'Default: LOCAL0.'),
      hostName: text('The HOSTNAME field.'),
      appName: text('The APP-NAME field, or the tag of a BSD message.'),
      messageId: text('The MSGID of an event that is not a StructuredDataMessage.'),
      enterpriseNumber: count('Ends the ids of structured data. Default: 32473.'),
      includeMDC: flag("Whether an RFC 5424 message has the event's context. Default: true."),
    },
  },
});
