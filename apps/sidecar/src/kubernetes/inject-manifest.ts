import { injectPod, type SidecarSettings } from '@sidematch/injector/inject-pod';
import { type Document, LineCounter, parseAllDocuments, type Tags } from 'yaml';
import { rewriteDocument } from './rewrite-document.js';

type Resource = Record<string, unknown>;

const TEMPLATE = ['spec', 'template'];
const POD_PATHS = new Map([
  ['Pod', []],
  ['Deployment', TEMPLATE],
  ['StatefulSet', TEMPLATE],
  ['DaemonSet', TEMPLATE],
  ['ReplicaSet', TEMPLATE],
  ['ReplicationController', TEMPLATE],
  ['Job', TEMPLATE],
  ['CronJob', ['spec', 'jobTemplate', ...TEMPLATE]],
]);

// kubectl reads YAML 1.1 (0644 is octal, `yes` is true), but takes dates and 1:30 as plain text.
const withoutTimes = (tags: Tags): Tags =>
  tags.filter((tag) => typeof tag === 'string' || (tag.format !== 'TIME' && !tag.tag.endsWith(':timestamp')));

/** Adds the sidecar to every workload of a manifest. Other resources, and comments, stay as they are. */
export function injectManifest(bytes: Uint8Array, file: string, settings: SidecarSettings) {
  const lineCounter = new LineCounter();
  const options = { version: '1.1', customTags: withoutTimes, lineCounter, prettyErrors: false } as const;
  const documents: Document.Parsed[] = parseAllDocuments(decode(bytes, file), options);
  const place = (offset: number) => {
    const { line, col } = lineCounter.linePos(offset);
    return `${file}:${line}:${col}`;
  };

  const warnings: string[] = [];
  let workloads = 0;

  function inject(resource: unknown): unknown {
    if (!isObject(resource)) return resource;
    const { kind, items, metadata } = resource;
    if (String(kind).endsWith('List') && Array.isArray(items))
      return { ...resource, items: items.map(inject) };
    const path = POD_PATHS.get(String(kind));
    if (!path) return resource;

    workloads++;
    const title = `${kind} ${isObject(metadata) ? (metadata.name ?? metadata.generateName) : 'without a name'}`;
    try {
      return replaceAt(resource, path, (pod) => {
        const injected = injectPod(pod, settings);
        warnings.push(...(injected?.warnings ?? []).map((warning) => `${title}: ${warning}`));
        return injected?.pod ?? pod;
      });
    } catch (cause) {
      throw new Error(`${title}: ${(cause as Error).message}`, { cause });
    }
  }

  const texts = documents.map((document, index) => {
    const [error] = document.errors;
    if (error) throw new Error(`${place(error.pos[0])}: ${error.message}`);
    try {
      rewriteDocument(document, inject(document.toJS()));
    } catch (cause) {
      throw new Error(`${place(document.contents?.range?.[0] ?? 0)}: ${(cause as Error).message}`, { cause });
    }
    if (index > 0) document.directives.docStart = true;
    return document.toString({ lineWidth: 0 });
  });

  if (workloads === 0) warnings.push(`${file} holds no workload (${[...POD_PATHS.keys()].join(', ')})`);
  return { manifest: texts.join(''), warnings };
}

/** Takes what kubectl takes: UTF-8, or UTF-16 with a byte-order mark, as PowerShell writes it. */
function decode(bytes: Uint8Array, file: string): string {
  const encoding = { 255: 'utf-16le', 254: 'utf-16be' }[bytes[0] ?? 0] ?? 'utf-8';
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    if (!text.includes('\0')) return text.replace(/\r\n?/g, '\n');
  } catch {
    // Reported below.
  }
  throw new Error(`${file} is not UTF-8 text: save it as UTF-8`);
}

const isObject = (value: unknown): value is Resource =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function replaceAt(parent: Resource, [key, ...rest]: string[], replace: (pod: Resource) => object): object {
  if (key === undefined) return replace(parent);
  const child = parent[key];
  if (!isObject(child)) throw new Error(`"${key}" is missing, so there is no pod template`);
  return { ...parent, [key]: replaceAt(child, rest, replace) };
}
