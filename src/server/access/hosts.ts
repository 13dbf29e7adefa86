import { BlockList, isIP } from 'node:net';
import { InputError } from '../../base/problem.js';

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet('127.0.0.0', 8);
LOOPBACK.addAddress('::1', 'ipv6');

const AUTHORITY = /^(?:\[([\da-f:.]+)\]|([\w.-]+?)\.?)(?::\d+)?$/i;

export function isLoopback(host: string): boolean {
  const version = isIP(host);
  return version === 0 ? host.toLowerCase() === 'localhost' : LOOPBACK.check(host, version === 6 ? 'ipv6' : 'ipv4');
}

/** The name or address in `host:port`. */
function nameIn(authority: string): string | undefined {
  const [, address, name] = AUTHORITY.exec(authority) ?? [];
  return (address ?? name)?.toLowerCase();
}

/** The names under which the server may be reached. A page that points its own name at the server has none of them. */
export class Hosts {
  readonly #names: ReadonlySet<string>;
  readonly #proxies: ReadonlySet<string>;
  readonly #takesAnyAddress: boolean;
  #lastAllowed: string | undefined;

  /** @throws InputError if one of `allowed` is no host name. */
  constructor(listeningOn: string, allowed: readonly string[]) {
    const names = allowed.map((host) => {
      const name = isIP(host) ? host : nameIn(host);
      if (name !== undefined) return name;
      throw new InputError({
        message: `\`${host}\` is not a host name`,
        hint: 'give a name such as `pdp.example.org`',
      });
    });
    this.#proxies = new Set(names);
    this.#names = new Set([...names, listeningOn.toLowerCase()]);
    this.#takesAnyAddress = !isLoopback(listeningOn);
  }

  allowsHost(host: string): boolean {
    if (host === this.#lastAllowed) return true;
    const name = nameIn(host) ?? '';
    const isAllowed = isLoopback(name) || this.#names.has(name) || (this.#takesAnyAddress && isIP(name) !== 0);
    if (isAllowed) this.#lastAllowed = host;
    return isAllowed;
  }

  /** Only the server's own pages may call it. A proxy may have rewritten `Host`, but not the page's origin. */
  allowsOrigin(origin: string, host: string): boolean {
    const authority = /^https?:\/\/(.+)$/.exec(origin)?.[1];
    return authority !== undefined && (authority === host.toLowerCase() || this.#proxies.has(nameIn(authority) ?? ''));
  }
}
