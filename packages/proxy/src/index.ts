export { isLoopback } from './addresses.js';
export {
  type CertificateSource,
  DEFAULT_PROXY_LIMITS,
  type ListenOptions,
  type ProxyLimits,
  type ProxyOptions,
} from './options.js';
export { type Listener, ProxyServer } from './proxy-server.js';
