import { createSecureContext } from 'node:tls';
import { InputError, messageOf } from '../../base/problem.js';
import { readTextFile } from '../../rdf/read/files.js';
import type { AppOptions } from '../app.js';

/** @throws InputError unless the files hold a certificate and its key, or neither is named. */
export async function readTls(certFile?: string, keyFile?: string): Promise<AppOptions['tls']> {
  if (certFile === undefined && keyFile === undefined) return undefined;
  if (certFile === undefined || keyFile === undefined) {
    throw new InputError({ message: 'TLS needs both `--tls-cert` and `--tls-key`' });
  }
  const tls = { cert: (await readTextFile(certFile)).text, key: (await readTextFile(keyFile)).text };
  try {
    // Node takes an empty text for none, and would then fail every handshake.
    if (!tls.cert || !tls.key) throw new Error('a file is empty');
    createSecureContext(tls);
    return tls;
  } catch (error) {
    throw new InputError({
      message: `\`${certFile}\` and \`${keyFile}\` are not a certificate and its key: ${messageOf(error)}`,
      hint: 'both are PEM files, and the key has no passphrase',
    });
  }
}
