import { addVariable, addVolume, findVariable, type Injection, mount, ownContainer } from './injection.js';

const CA_FOLDER = '/etc/sidematch/ca';
const UPSTREAM_CA_FOLDER = '/etc/sidematch/upstream-ca';
const TRUST_FOLDER = '/var/run/sidematch';
const BUNDLE = `${TRUST_FOLDER}/ca-bundle.pem`;
/** Written by the Dockerfile. */
const PUBLIC_ROOTS = '/app/public-roots.pem';
const TRUST_VARIABLES = ['SSL_CERT_FILE', 'NODE_EXTRA_CA_CERTS', 'REQUESTS_CA_BUNDLE', 'CURL_CA_BUNDLE'];

/** Gives the sidecar the CA's key, and the app a trust bundle of the public roots and the CA's certificate. */
export function interceptTls({ spec, apps, sidecar, setup, options, settings, warnings }: Injection): void {
  const upstreamCa = options['upstream-ca'];
  if (upstreamCa) {
    const items = [{ key: 'ca.crt', path: 'ca.crt' }];
    addVolume(spec, { name: 'sidematch-upstream-ca', configMap: { name: upstreamCa, items } });
    mount(sidecar, { name: 'sidematch-upstream-ca', mountPath: UPSTREAM_CA_FOLDER });
    sidecar.args.push(`--upstream-ca=${UPSTREAM_CA_FOLDER}/ca.crt`);
  }

  const hosts = options['intercept-tls'];
  if (!hosts?.length) return;

  // Naming the keys makes the kubelet wait until the injector has filled the Secret.
  const secret = (...keys: string[]) => ({
    secretName: settings.caSecret,
    items: keys.map((key) => ({ key, path: key })),
  });
  addVolume(spec, { name: 'sidematch-ca', secret: secret('tls.crt', 'tls.key') });
  mount(sidecar, { name: 'sidematch-ca', mountPath: CA_FOLDER });
  sidecar.args.push(
    `--intercept-tls=${hosts}`,
    `--ca-cert=${CA_FOLDER}/tls.crt`,
    `--ca-key=${CA_FOLDER}/tls.key`,
  );

  addVolume(spec, { name: 'sidematch-ca-certificate', secret: secret('tls.crt') });
  addVolume(spec, { name: 'sidematch-trust', emptyDir: { medium: 'Memory', sizeLimit: '4Mi' } });
  const bundler = ownContainer('sidematch-trust', settings);
  const certificate = `${CA_FOLDER}/tls.crt`;
  bundler.command = [
    'sh',
    '-ec',
    `cat ${certificate} >${TRUST_FOLDER}/ca.pem; cat ${PUBLIC_ROOTS} ${certificate} >${BUNDLE}`,
  ];
  mount(bundler, { name: 'sidematch-ca-certificate', mountPath: CA_FOLDER });
  mount(bundler, { name: 'sidematch-trust', mountPath: TRUST_FOLDER, readOnly: false });
  setup.push(bundler);

  for (const app of apps) {
    mount(app, { name: 'sidematch-trust', mountPath: TRUST_FOLDER });
    for (const name of TRUST_VARIABLES) {
      if (!findVariable(app, name)) addVariable(app, name, BUNDLE);
      else
        warnings.push(
          `container "${app.name}" keeps its own ${name}: add ${TRUST_FOLDER}/ca.pem to that file`,
        );
    }
  }
}
