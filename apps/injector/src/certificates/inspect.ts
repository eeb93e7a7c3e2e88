import { X509Certificate } from 'node:crypto';

const DAY_MS = 86_400_000;

export const daysLeft = (cert: string): number =>
  (Date.parse(new X509Certificate(cert).validTo) - Date.now()) / DAY_MS;

export const isSignedBy = (cert: string, caCert: string): boolean =>
  new X509Certificate(cert).verify(new X509Certificate(caCert).publicKey);
