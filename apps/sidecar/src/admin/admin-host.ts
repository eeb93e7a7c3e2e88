import { isLoopback } from '@sidematch/proxy';
import type { ServeFlags } from '../flags/serve-flags.js';

export const isLocalName = (host: string): boolean =>
  host === 'localhost' || isLoopback(host.replace(/^\[|\]$/g, ''));

export function assertGuarded({ adminHost, adminToken }: ServeFlags): void {
  if (!isLocalName(adminHost) && !adminToken) {
    throw new Error(`--admin-host ${adminHost} opens the admin API to others, so it needs --admin-token`);
  }
}
