import { WebSocket } from 'ws';
import type { LinkAddress } from './link-file.ts';

/** Opens a socket to a link, with its token. */
export const openSocket = ({ url, token }: LinkAddress, path: string): WebSocket =>
  new WebSocket(url.replace('http', 'ws') + path, token, { handshakeTimeout: 10_000, perMessageDeflate: false });
