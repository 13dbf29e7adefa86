import { randomBytes } from 'node:crypto';
import { type KeyKind, keyChecker } from './keys.js';

const TICKET_LIFE = 10 * 60_000;
const SESSION_LIFE = 12 * 3_600_000;

const secret = (): string => randomBytes(24).toString('hex');

/** The secret in the console's sign-in link. A browser exchanges it for a key with the admin's rights for some hours. */
export class Ticket {
  readonly text = secret();
  readonly #sessionKey = secret();
  readonly #checkTicket = keyChecker({ admin: this.text });
  readonly #checkSession = keyChecker({ admin: this.#sessionKey });
  #ticketEnds: number;
  #sessionEnds = 0;

  /** A `once` ticket, which must also be used soon, can be printed where the admin key cannot. */
  constructor(
    private readonly use: 'once' | 'lasting',
    private readonly now: () => number = Date.now,
  ) {
    this.#ticketEnds = use === 'once' ? now() + TICKET_LIFE : Number.POSITIVE_INFINITY;
  }

  /** The session's key, if this is the ticket and it is still good. */
  redeem(text: string): string | undefined {
    if (this.now() >= this.#ticketEnds || !this.#checkTicket(`Bearer ${text}`)) return undefined;
    if (this.use === 'once') this.#ticketEnds = 0;
    this.#sessionEnds = this.now() + SESSION_LIFE;
    return this.#sessionKey;
  }

  /** What an `Authorization` header is worth as a session's key. */
  kindOf(header: string | undefined): KeyKind | undefined {
    return this.now() < this.#sessionEnds ? this.#checkSession(header) : undefined;
  }
}
