import { Session } from '../../engine/session/session.ts';
import { PageConnection } from './page-connection.ts';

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
