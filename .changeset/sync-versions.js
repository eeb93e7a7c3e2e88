// Changesets versions the workspace's packages. This carries their version to what it does not know about.
import { readFileSync, writeFileSync } from 'node:fs';

const { version } = JSON.parse(readFileSync('apps/sidecar/package.json', 'utf8'));

function replaceLine(file, line, replacement) {
  const text = readFileSync(file, 'utf8');
  if (!line.test(text)) throw new Error(`${file} has no line like ${line}`);
  writeFileSync(file, text.replace(line, replacement));
}

replaceLine('package.json', /^ {2}"version": ".*"/m, `  "version": "${version}"`);
replaceLine('charts/sidematch/Chart.yaml', /^version:.*/m, `version: ${version}`);
replaceLine('charts/sidematch/Chart.yaml', /^appVersion:.*/m, `appVersion: "${version}"`);
