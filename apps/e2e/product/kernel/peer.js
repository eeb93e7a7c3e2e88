// The servers and clients that the kernel tests run inside a network namespace.
import { once } from 'node:events';
import http from 'node:http';
import net from 'node:net';
import { text } from 'node:stream/consumers';

const SERVERS = {
  // Says who answered.
  name: (name) =>
    http.createServer((request, response) => response.end(`${name}:${request.socket.localPort}`)),
  // Returns the request's bytes, under a head that a rewriting proxy would tidy up.
  mirror: () =>
    net.createServer((socket) => {
      let seen = '';
      socket.on('error', () => {});
      socket.setEncoding('latin1').on('data', (chunk) => {
        seen += chunk;
        if (!seen.endsWith('the-end')) return;
        const head = `HTTP/1.1 200 Fine\r\nx-ODD:  1\r\nSet-Cookie: a\r\nset-cookie: b\r\nContent-Length: ${seen.length}`;
        socket.end(`${head}\r\n\r\n${seen}`, 'latin1');
      });
    }),
  // Speaks first, as SMTP and MySQL do.
  banner: () => net.createServer((socket) => socket.on('error', () => {}).end('220 hello\r\n')),
};

const COMMANDS = {
  /** Each listener is KIND:PORT, or KIND:PORT@ADDRESS. */
  async listen(name, ...listeners) {
    for (const listener of listeners) {
      const [, kind, port, host] = /^(\w+):(\d+)(?:@(.+))?$/.exec(listener);
      await once(SERVERS[kind](name).listen(Number(port), host), 'listening');
    }
    console.log('listening');
  },

  /** Opens one connection after another until standard input ends, and prints each distinct answer once. */
  async hammer(url) {
    const answers = new Set();
    process.stdin.resume();
    while (!process.stdin.readableEnded) {
      const answer = await once(http.get(url, { agent: false }), 'response').then(
        ([reply]) => text(reply),
        String,
      );
      if (!answers.has(answer)) console.log(answer);
      answers.add(answer);
    }
  },

  /** Connects, waits, sends a GET if a path is given, and prints all that comes back. */
  async dial(host, port, waitMs, path) {
    const socket = net.connect(Number(port), host);
    const request = `GET ${path} HTTP/1.1\r\nHost: late.test\r\nConnection: close\r\n\r\n`;
    if (path) setTimeout(() => socket.write(request), Number(waitMs));
    process.stdout.write(await text(socket));
  },
};

const [command, ...args] = process.argv.slice(2);
await COMMANDS[command](...args);
