import { GENERATOR } from '../report-format.ts';

/** The viewer as one classic script, which holds no text that could end its element. */
export interface ViewerScript {
  code: string;
  /** Its SHA-256 in base64. It is made by the build, because a page on plain HTTP has no `crypto.subtle`. */
  hash: string;
}

/**
 * The whole viewer as a page. Its policy lets it run its own script and nothing else. A report's data goes after it.
 * The paragraph comes first, since a script that is cut off hides all that follows.
 */
export const viewerPage = ({ code, hash }: ViewerScript): string => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
${GENERATOR}
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'sha256-${hash}'; img-src data:; base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Logpane viewer</title>
<link rel="icon" href="data:,">
<body>
<p>Logpane is loading. If this stays, the file is cut off or JavaScript is off. Save it whole, and open it in a browser.</p>
<script data-hash="${hash}">${code}</script>
`;

/** The script of a page that `viewerPage` wrote. */
export function viewerScriptOf(page: string): ViewerScript {
  const [, hash = '', code = ''] = /<script data-hash="(.*?)">(.*?)<\/script>/s.exec(page) ?? [];
  return { code, hash };
}
