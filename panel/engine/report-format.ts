// A report is the viewer's page and then one inert element: "version, facts, events", the last two gzipped and in
// base64. That alphabet has no "<", so nothing logged can become markup.

export const REPORT_VERSION = 1;

export const DATA_ID = 'logpane-report';
export const DATA_START = `<script type="text/plain" id="${DATA_ID}">`;

/** How a report is told from other HTML. */
export const GENERATOR = '<meta name="generator" content="Logpane viewer">';
