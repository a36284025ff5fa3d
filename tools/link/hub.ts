import * as v from 'valibot';
import type { WebSocket } from 'ws';
import { plural } from '../../panel/engine/format.ts';
import { displayName } from '../../panel/engine/logger-names.ts';
import type { Peer } from '../../panel/engine/session/connection.ts';
import type { Answer } from '../../panel/engine/session/link-connection.ts';
import type { Command, ScriptRequest, ToClient, ToRelay } from '../../panel/engine/session/link-wire.ts';
import { helloSchema, messageSchema } from '../../panel/engine/session/schemas.ts';
import { unknownName } from '../../runtime/core/nearest.ts';
import { STANDARD_LEVELS } from '../../runtime/event/level.ts';
import type { Edit, Hello, PageMessage, Request } from '../../runtime/format/protocol.ts';
import { within } from '../../runtime/host/timers.ts';
import { hasEdit, Levels } from './levels.ts';
import { type LinkedSource, LinkedSources } from './linked-sources.ts';

const PING_INTERVAL = 2000;
/** A page that is paused in the debugger, or a worker that has ended, must not hold up a command for longer. */
const PATIENCE = 2000;
/** In bytes. A socket whose other end has stopped reading is closed. */
const MAX_UNSENT = 150_000_000;

const json = <Schema extends v.GenericSchema>(schema: Schema) => v.pipe(v.string(), v.parseJson(), schema);

const fromRelaySchema = json(
  v.union([
    v.object({ link: v.number(), message: messageSchema }),
    v.object({ link: v.number(), hello: helloSchema, isTop: v.boolean() }),
  ]),
);

const commandSchema: v.GenericSchema<unknown, Command> = v.variant('name', [
  v.object({ name: v.literal('sync') }),
  v.object({
    name: v.literal('level'),
    logger: v.pipe(v.string(), v.maxLength(1000)),
    level: v.nullable(v.string()),
    until: v.optional(v.number()),
    endsWithClient: v.optional(v.boolean()),
  }),
  v.object({ name: v.literal('script'), url: v.string() }),
]);

const fromClientSchema = json(
  v.union([
    v.object({
      link: v.number(),
      message: v.object({ id: v.number(), request: v.looseObject({ method: v.string() }) }),
    }),
    v.object({ id: v.number(), command: commandSchema }),
  ]),
);

function send(socket: WebSocket, message: ToClient | ToRelay): void {
  if (socket.bufferedAmount > MAX_UNSENT) socket.terminate();
  else socket.send(JSON.stringify(message));
}

/** Closes a socket that sends anything else than the schema's messages. */
function listen<Message>(
  socket: WebSocket,
  schema: v.GenericSchema<string, Message>,
  receive: (message: Message, size: number) => void,
): void {
  // `ws` closes the socket itself, with the reason.
  socket.on('error', () => {});
  socket.on('message', (data) => {
    const text = String(data);
    const result = v.safeParse(schema, text, { abortEarly: true });
    if (result.success) receive(result.output, text.length);
    else socket.close(1008, 'This is not a message of the link');
  });
}

const nameOf = ({ label, peer }: LinkedSource): string => `"${label}" (${peer.device})`;

/** The one client of each linked context, which shares it among any number of commands and panels. It reads no event. */
export class Hub {
  readonly feeds = new Set<WebSocket>();
  readonly clients = new Set<WebSocket>();
  readonly levels = new Levels((edit) => this.#revert(edit));
  readonly #sources = new LinkedSources((message) => {
    for (const client of this.clients) send(client, message);
  });
  readonly #pingTimer = setInterval(() => {
    for (const source of this.#sources.all) if (source.ping()) this.#sources.announce(source);
  }, PING_INTERVAL).unref();
  #lastDocument = 0;

  close(): void {
    clearInterval(this.#pingTimer);
    for (const socket of [...this.feeds, ...this.clients]) socket.terminate();
  }

  /** Takes the socket of a relay. */
  addFeed(socket: WebSocket, origin: string, device: string): void {
    const document = String(++this.#lastDocument);
    const own = (): LinkedSource[] => this.#sources.all.filter(({ peer }) => peer.document === document);
    this.feeds.add(socket);
    send(socket, { edits: this.levels.edits });
    listen(socket, fromRelaySchema, (sent, size) => {
      if ('hello' in sent) return this.#greet(socket, { document, origin, device, isTop: sent.isTop }, sent);
      const source = own().find(({ link }) => link?.number === sent.link);
      if (source) this.#receive(source, sent.message, size);
    });
    socket.on('close', () => {
      this.feeds.delete(socket);
      for (const source of own()) this.#receive(source, { type: 'end' }, 0);
    });
  }

  /** Takes the socket of a command or a panel that has shown the token. */
  addClient(socket: WebSocket): void {
    this.clients.add(socket);
    for (const message of this.#sources.replay()) send(socket, message);
    listen(socket, fromClientSchema, async (sent) => {
      const failure = ({ message }: Error): { error: string } => ({ error: message });
      if ('command' in sent)
        return send(socket, { id: sent.id, ...(await this.#run(sent.command, socket).catch(failure)) });
      const { link, message } = sent;
      const source = this.#sources.all.find(({ number }) => number === link);
      const reply = await source?.request(message.request as Request).then((value) => ({ value }), failure);
      if (reply) send(socket, { link, message: { type: 'reply', id: message.id, ...reply } });
    });
    socket.on('close', () => {
      this.clients.delete(socket);
      void this.levels.end(({ owner }) => owner === socket);
    });
  }

  #greet(socket: WebSocket, peer: Peer, { link, hello }: { link: number; hello: Hello }): void {
    const source = this.#sources.of(peer, hello);
    if (!source) {
      socket.close(1013, 'The link has too many sources');
      return;
    }
    // A worker that has a socket of its own is also offered by its page.
    if (source.isLive && !source.peer.isTop && peer.isTop) return;
    source.link?.send({ type: 'close' });
    Object.assign(source, { peer, missedPings: 0, state: undefined, isAnnounced: false });
    source.link = { number: link, send: (message) => send(socket, { link, message }) };
    this.#sources.announce(source);
    source.link.send({ type: 'open', from: source.next });
    // A source may lack a custom level that another has.
    for (const edit of this.levels.forNewSource) source.request({ method: 'edit', edit }).catch(() => {});
  }

  #receive(source: LinkedSource, message: PageMessage, size: number): void {
    const before = source.state;
    source.missedPings = 0;
    if (message.type === 'end') source.disconnect();
    this.#sources.announce(source);
    if (message.type === 'reply') source.settle(message.id, message.error, message.value);
    else if (message.type !== 'end') this.#sources.take(source, message, size);
    // An edit that is reverted in a panel must not come back with the next reload.
    if (message.type === 'state')
      void this.levels.end(({ edit }) => hasEdit(before, edit) && !hasEdit(message.state, edit));
  }

  async #run(command: Command, client: WebSocket): Promise<Omit<Answer, 'id'>> {
    if (command.name === 'script') return { value: await this.#readScript(command.url) };
    if (command.name === 'level') return { notices: await this.#setLevel(command, client) };
    const notices = await this.#askAll(this.#sources.live, (source) => {
      // The context answers this with the batch that it is still gathering. A hidden tab's timer would be late.
      source.link?.send({ type: 'open', from: source.next });
      return source.request({ method: 'ping' });
    });
    const { dropped, all } = this.#sources;
    // A worker that came through its page does not say when it ends.
    for (const source of all.filter(
      ({ link, isLive, peer, hello }) => link && !isLive && (!peer.isTop || hello.thread === 'main'),
    ))
      notices.push(`${nameOf(source)} does not answer, so its latest events are missing. It may be paused or asleep.`);
    if (dropped)
      notices.push(`The link has let go of its oldest ${plural(dropped, 'event')}. A store may still have them.`);
    return { notices };
  }

  /** Resolves to a notice for each source that refused. */
  async #askAll(sources: readonly LinkedSource[], ask: (source: LinkedSource) => Promise<unknown>): Promise<string[]> {
    const notices = sources.map(async (source) => {
      const outcome = ask(source).then(
        () => [],
        ({ message }) => (source.isLive ? [`${nameOf(source)}: ${message}`] : []),
      );
      return ((await within(PATIENCE, outcome)) as string[] | undefined) ?? this.#giveUp(source);
    });
    return (await Promise.all(notices)).flat();
  }

  /** Counts a source as ended until it speaks again, so that no client waits for its store. */
  #giveUp(source: LinkedSource): string[] {
    source.missedPings = Number.POSITIVE_INFINITY;
    this.#sources.announce(source);
    return [];
  }

  async #setLevel(command: Command & { name: 'level' }, client: WebSocket): Promise<string[]> {
    const { logger, until, endsWithClient } = command;
    const level = command.level?.toUpperCase();
    // One that is paused takes the edit when it goes on.
    const live = this.#sources.all.filter(({ link }) => link);
    if (level === undefined) {
      await this.levels.end(({ edit }) => edit[0] === logger);
      return this.#askAll(live, (source) => source.request({ method: 'revert', logger }));
    }
    const custom = live.flatMap(({ state }) => state?.levels.map(([name]) => name) ?? []);
    const known = [...new Set([...Object.keys(STANDARD_LEVELS), ...custom])];
    if (!known.includes(level)) throw new Error(unknownName('level', command.level, known));
    void this.levels.end(({ edit }) => edit[0] === logger && edit[2] !== level);
    const edit = this.levels.hold(logger, level, until, endsWithClient ? client : undefined);
    this.#shareEdits();
    if (!live.length) return [`Nothing is connected. ${displayName(logger)} gets its level when the app is opened.`];
    // An earlier release cannot end an edit, so there the hub's own timer does.
    return this.#askAll(live, (source) =>
      source.request({ method: 'edit', edit: source.state?.canExpire ? edit : [logger, 'level', level] }),
    );
  }

  #revert(edit: Edit): Promise<unknown> {
    this.#shareEdits();
    const edited = this.#sources.all.filter(({ link, state }) => link && hasEdit(state, edit));
    return this.#askAll(edited, (source) => source.request({ method: 'revert', logger: edit[0] }));
  }

  #shareEdits(): void {
    for (const feed of this.feeds) send(feed, { edits: this.levels.edits });
  }

  /** A page fetches it, so that no address in a logged stack makes this process send a request. */
  async #readScript(url: string): Promise<unknown> {
    const page = this.#sources.live.findLast(({ peer }) => url.startsWith(`${peer.origin}/`));
    const request: ScriptRequest = { method: 'script', url };
    return page && within(5 * PATIENCE, page.request(request as unknown as Request));
  }
}
