import { randomBytes, timingSafeEqual } from 'node:crypto';
import { InputError, type Problem } from '../../base/problem.js';

export type KeyKind = 'api' | 'admin';

/** A kind without a key cannot be used. */
export type Keys = { readonly [kind in KeyKind]?: string | undefined };

export const KEY_VARIABLES = { api: 'CAAC_API_KEY', admin: 'CAAC_ADMIN_KEY' } as const;

const MAX_LENGTH = 255;
const SCHEME = 'bearer ';

/**
 * The keys that the environment sets, or `undefined` if it sets none. An empty variable is not set.
 * @throws InputError, which never quotes a key.
 */
export function keysFrom(env: NodeJS.ProcessEnv): Keys | undefined {
  const problems: Problem[] = [];
  const read = (variable: string): string | undefined => {
    // A secret that was read from a file often ends in a line break.
    const key = env[variable]?.trim() || undefined;
    if (key !== undefined && (key.length > MAX_LENGTH || !/^[ -~]+$/.test(key))) {
      const hint = `use at most ${MAX_LENGTH} ASCII characters, as from \`openssl rand -hex 32\``;
      problems.push({ message: `\`${variable}\` cannot be sent as a bearer key`, hint });
    }
    return key;
  };
  const [api, admin] = [read(KEY_VARIABLES.api), read(KEY_VARIABLES.admin)];
  if (api !== undefined && api === admin) {
    problems.push({
      message: `\`${KEY_VARIABLES.api}\` and \`${KEY_VARIABLES.admin}\` are the same`,
      hint: 'whoever may decide could then change the context: choose two keys',
    });
  }
  if (problems.length > 0) throw new InputError(problems);
  return api === undefined && admin === undefined ? undefined : { api, admin };
}

export function generateKeys(): Keys {
  const key = (kind: KeyKind): string => `caac_${kind}_${randomBytes(24).toString('hex')}`;
  return { api: key('api'), admin: key('admin') };
}

/**
 * Tells which key an `Authorization` header carries. Keys are padded to one length with zeros, which no header can
 * hold, so the time taken depends on neither their content nor their length, and no request pays for a hash.
 */
export function keyChecker(keys: Keys): (header: string | undefined) => KeyKind | undefined {
  const pad = (key: string | undefined, into: Buffer = Buffer.alloc(MAX_LENGTH + 1)): Buffer => {
    into.fill(0).write(key ?? '', 'latin1');
    return into;
  };
  const [api, admin, offered] = [pad(keys.api), pad(keys.admin), pad('')];
  return (header) => {
    if (header?.slice(0, SCHEME.length).toLowerCase() !== SCHEME) return undefined;
    pad(header.slice(SCHEME.length).trim(), offered);
    if (offered[0] === 0) return undefined;
    const [isApi, isAdmin] = [timingSafeEqual(offered, api), timingSafeEqual(offered, admin)];
    return isAdmin ? 'admin' : isApi ? 'api' : undefined;
  };
}
