// The app in the test pods. It knows nothing of the sidecar.
import { existsSync, readFileSync } from 'node:fs';
import http from 'node:http';
import http2 from 'node:http2';
import https from 'node:https';
import { setTimeout as sleep } from 'node:timers/promises';

const get = (url, headers) =>
  fetch(url, { headers })
    .then(async (reply) => `${reply.status} ${await reply.text()}`)
    .catch((error) => `failed ${error.cause?.code ?? error.cause?.message}`);

/** A gRPC message: grpc.health.v1.HealthCheckResponse { status: SERVING }. */
const SERVING = Buffer.from([0, 0, 0, 0, 2, 8, 1]);

const COMMANDS = {
  /** SIGUSR2 closes every port but leaves the process running. */
  serve(name) {
    const answer = (request, response) => response.end(`real ${name}${request.url}`);
    const health = http2.createServer((_, response) => {
      response.writeHead(200, { 'content-type': 'application/grpc' }).addTrailers({ 'grpc-status': '0' });
      response.end(SERVING);
    });
    const servers = [http.createServer(answer).listen(8080), health.listen(9000)];
    if (existsSync('/test/tls.key')) {
      const pair = { key: readFileSync('/test/tls.key'), cert: readFileSync('/test/tls.crt') };
      servers.push(https.createServer(pair, answer).listen(8443));
    }
    setInterval(() => {}, 60_000);
    process.on('SIGUSR2', () => servers.map((server) => server.close()));
    process.on('SIGTERM', async () => {
      if (process.env.CALL_ON_EXIT) console.log(await sleep(1000).then(() => get(process.env.CALL_ON_EXIT)));
      process.exit();
    });
  },

  async call(...urls) {
    console.log(JSON.stringify(await Promise.all(urls.map((url) => get(url)))));
  },

  /** Calls until standard input ends, printing each distinct result once. */
  async load(url, workers) {
    const seen = new Set();
    process.stdin.resume();
    const work = async () => {
      while (!process.stdin.readableEnded) {
        const result = await get(url);
        if (!seen.has(result)) console.log(result);
        seen.add(result);
        await sleep(2);
      }
    };
    await Promise.all(Array.from({ length: Number(workers) }, work));
  },

  /** Prints the status of a call to the API server, trusting only the cluster's own CA. */
  api() {
    const ca = readFileSync('/var/run/secrets/kubernetes.io/serviceaccount/ca.crt');
    https.get('https://kubernetes.default.svc/version', { ca }, (reply) =>
      console.log(reply.resume().statusCode),
    );
  },
};

const [command, ...args] = process.argv.slice(2);
await COMMANDS[command](...args);
