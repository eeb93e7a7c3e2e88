import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, runProgram } from './sidematch.js';

/** A self-signed certificate from openssl, which can also serve as a CA. */
export async function selfSigned(
  names = 'DNS:localhost',
  key = ['ec', '-pkeyopt', 'ec_paramgen_curve:P-256'],
) {
  const folder = folderWith();
  const [certFile, keyFile] = [join(folder, 'cert.pem'), join(folder, 'key.pem')];
  const { code, stderr } = await runProgram('openssl', [
    ...['req', '-x509', '-nodes', '-days', '2', '-newkey', ...key, '-subj', '/O=Tests/CN=test'],
    ...['-addext', `subjectAltName=${names}`, '-out', certFile, '-keyout', keyFile],
  ]);
  if (code !== 0) throw new Error(stderr);
  return { certFile, keyFile, cert: readFileSync(certFile), key: readFileSync(keyFile) };
}
