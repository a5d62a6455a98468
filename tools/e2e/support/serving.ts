import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, onTestFinished, vi } from 'vitest';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Starts a server for one test. The result waits until a path answers with a text. */
export async function serve(folder, commandFor) {
  const port = await freePort();
  const server = folder.start(commandFor(port), { PORT: String(port) });
  onTestFinished(server.stop);
  const url = `http://localhost:${port}`;
  const answers = (path, text) =>
    vi.waitFor(
      async () => {
        const body = await fetch(url + path).then((response) => response.text(), String);
        expect(body, server.output()).toContain(text);
      },
      { timeout: 180_000, interval: 500 },
    );
  return Object.assign(answers, { url });
}
