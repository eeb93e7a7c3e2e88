import type { CertificateAuthority } from '@sidematch/proxy/certificate-authority';

let loading: Promise<CertificateAuthority> | undefined;

/** One CA for the process, made on the first HTTPS request. Its key never leaves memory. */
export function authority(): Promise<CertificateAuthority> {
  loading ??= import('@sidematch/proxy/certificate-authority').then(
    async ({ CertificateAuthority }) => new CertificateAuthority(await CertificateAuthority.generate()),
  );
  return loading;
}
