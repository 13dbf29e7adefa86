import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';

/** A network between a service and its database, which a test can silence or cut. */
export async function proxyTo(url) {
  const target = new URL(url);
  const sockets = new Set();
  const proxy = {
    url: '',
    /** Drops all that is sent, with no error to either end. */
    isSilent: false,
    /** Cuts the connection at the next COMMIT: `before` the server gets it, or `after`, losing only its answer. */
    cutAtCommit: undefined,
  };
  const server = createServer({ noDelay: true }, (client) => {
    const database = connect({ port: Number(target.port), host: target.hostname, noDelay: true });
    let isDoomed = false;
    for (const socket of [client, database]) {
      sockets.add(socket);
      socket.on('error', () => undefined).on('close', () => [client, database].map((each) => each.destroy()));
    }
    client.on('data', (data) => {
      const cut = data.includes('COMMIT\0') && proxy.cutAtCommit;
      if (cut) proxy.cutAtCommit = undefined;
      isDoomed ||= cut === 'after';
      if (cut === 'before') client.destroy();
      else if (!proxy.isSilent) database.write(data);
    });
    database.on('data', (data) => (isDoomed ? client.destroy() : proxy.isSilent || client.write(data)));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  proxy.url = url.replace(`:${target.port}/`, `:${server.address().port}/`);
  return proxy;
}
