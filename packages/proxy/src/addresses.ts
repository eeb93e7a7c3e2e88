import { isIPv4 } from 'node:net';

/** A dual-stack socket reports an IPv4 peer as `::ffff:a.b.c.d`. */
export function plainAddress(address: string | undefined): string {
  return address?.startsWith('::ffff:') && isIPv4(address.slice(7)) ? address.slice(7) : (address ?? '');
}

export function isLoopback(address: string): boolean {
  return address === '::1' || (address.startsWith('127.') && isIPv4(address));
}

export function isWildcard(address: string): boolean {
  return address === '::' || address === '0.0.0.0';
}
