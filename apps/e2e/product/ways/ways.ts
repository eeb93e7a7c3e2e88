import { execFileSync } from 'node:child_process';
import { connect } from 'node:net';
import { serveRules } from '../support/sidematch.js';
import { tcpUpstream } from '../support/upstream.js';
import { dial } from '../support/wire.js';

/** A loopback address of its own, so that the kernel can tell traffic for an upstream from all other. */
export const UPSTREAM_HOST = process.env.WAY === 'transparent' ? '127.0.0.9' : '127.0.0.1';
const SIDECAR_GROUP = 15500;

async function direct(upstream, rules, args, scheme) {
  const server = await serveRules(rules, [
    `--upstream=${scheme}://${UPSTREAM_HOST}:${upstream.port}`,
    ...args,
  ]);
  return { server, host: '127.0.0.1', port: server.port };
}

/** Not every client can use a proxy, so a relay says CONNECT on their behalf. */
async function proxy(upstream, rules, args) {
  const server = await serveRules(rules, args);
  const relay = await tcpUpstream((client) => {
    const tunnel = connect({ port: server.port, host: '127.0.0.1', allowHalfOpen: true, noDelay: true });
    tunnel.write(`CONNECT ${UPSTREAM_HOST}:${upstream.port} HTTP/1.1\r\nHost: relay\r\n\r\n`);
    tunnel.once('data', (bytes) => {
      client.write(bytes.subarray(bytes.indexOf('\r\n\r\n') + 4));
      client.pipe(tunnel).pipe(client);
    });
    tunnel.on('error', () => client.resetAndDestroy());
    client.on('close', () => (client.errored ? tunnel.destroy() : tunnel.end()));
  });
  return { server, host: '127.0.0.1', port: relay.port };
}

/** Only inside the network namespace that transparent.test.ts makes. */
async function transparent(upstream, rules, args) {
  const ports = ['--outbound-port=0', '--inbound-port=0', '--metrics-port=0'];
  const server = await serveRules(rules, ['--transparent', ...ports, ...args], { gid: SIDECAR_GROUP });
  const rule = `ip daddr ${UPSTREAM_HOST} tcp dport ${upstream.port} meta skgid != ${SIDECAR_GROUP}`;
  execFileSync('nft', [`insert rule ip ways output ${rule} redirect to :${server.ready.outboundPort}`]);
  return { server, host: UPSTREAM_HOST, port: upstream.port };
}

const STARTERS = process.env.WAY === 'transparent' ? { transparent } : { direct, proxy };

/** Each way in, as `{ name, enter }`. `enter` puts sidematch before an upstream and says where clients connect. */
export const WAYS = Object.entries(STARTERS).map(([name, start]) => ({
  name,
  async enter(upstream, rules = [], { args = [], scheme = 'http' } = {}) {
    const { server, host, port } = await start(upstream, rules, args, scheme);
    return { server, host, port, url: `${scheme}://${host}:${port}`, dial: () => dial(port, host) };
  },
}));
