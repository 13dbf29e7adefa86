import { randomBytes } from 'node:crypto';
import { type KeyKind, keyChecker } from './keys.js';

const TICKET_LIFE = 10 * 60_000;
const SESSION_LIFE = 12 * 3_600_000;

const secret = (): string => randomBytes(24).toString('hex');

/**
 * A secret that is safe to print where the admin key is not. It can be exchanged once, soon after the start, for a key
 * that has the admin's rights for some hours.
 */
export class Ticket {
  readonly text = secret();
  readonly #sessionKey = secret();
  readonly #checkTicket = keyChecker({ admin: this.text });
  readonly #checkSession = keyChecker({ admin: this.#sessionKey });
  #ticketEnds: number;
  #sessionEnds = 0;

  constructor(private readonly now: () => number = Date.now) {
    this.#ticketEnds = now() + TICKET_LIFE;
  }

  /** The session's key, if this is the ticket and it is still good. */
  redeem(text: string): string | undefined {
    if (this.now() >= this.#ticketEnds || !this.#checkTicket(`Bearer ${text}`)) return undefined;
    [this.#ticketEnds, this.#sessionEnds] = [0, this.now() + SESSION_LIFE];
    return this.#sessionKey;
  }

  /** What an `Authorization` header is worth as a session's key. */
  kindOf(header: string | undefined): KeyKind | undefined {
    return this.now() < this.#sessionEnds ? this.#checkSession(header) : undefined;
  }
}
