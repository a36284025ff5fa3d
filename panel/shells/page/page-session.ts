import type { LoggerContext } from '../../../runtime/core/logger-context.ts';
import { within } from '../../../runtime/host/timers.ts';
import { Session } from '../../engine/session/session.ts';
import type { Source } from '../../engine/session/source.ts';
import { PageConnection, WORKER_TIME } from './page-connection.ts';

interface Loan {
  session: Session;
  connection: PageConnection;
  /** Call it once. */
  giveBack(): void;
}

let current: { session: Session; connection: PageConnection; borrowers: number } | undefined;

/** The panel and a report share the page's one session, which ends when the last of them is done. */
export function borrowSession(): Loan {
  if (!current) {
    const connection = new PageConnection();
    current = { session: new Session(connection), connection, borrowers: 0 };
  }
  const lent = current;
  lent.borrowers++;
  return {
    ...lent,
    giveBack() {
      if (--lent.borrowers) return;
      current = undefined;
      lent.session.close();
      lent.connection.close();
    },
  };
}

/** A port keeps its order, so the answer to a ping comes after the state and the events. */
async function heardAll(source: Source): Promise<void> {
  const answered = source.request({ method: 'ping' }).catch(() => {});
  await (source.hello.thread === 'main' ? answered : within(WORKER_TIME, answered));
}

/** Lends the session to `use`, once it has heard all that the page had to say. */
export async function withPageSession<Result>(use: (session: Session) => Promise<Result>): Promise<Result> {
  const { session, connection, giveBack } = borrowSession();
  try {
    await connection.flush();
    await Promise.all(session.liveSources().map(heardAll));
    return await use(session);
  } finally {
    giveBack();
  }
}

/** No session hears of such a context. */
export const hasNoBridge = (context: LoggerContext): boolean => context.inspector === context.unbridged;
