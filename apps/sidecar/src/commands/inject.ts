import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { type Command, Option } from 'commander';

interface InjectFlags {
  image: string;
  imagePullPolicy?: string;
  caSecret: string;
}

export function addInjectCommand(program: Command): void {
  program
    .command('inject')
    .description('print a Kubernetes manifest with the sidecar added to its workloads')
    .argument('<file>', 'a YAML or JSON manifest; - reads standard input')
    .addOption(
      new Option('--image <name>', "the sidecar's image").env('SIDEMATCH_IMAGE').default('sidematch:dev'),
    )
    .addOption(
      new Option('--image-pull-policy <policy>', "the image's pull policy").choices([
        'Always',
        'IfNotPresent',
        'Never',
      ]),
    )
    .option('--ca-secret <name>', 'the TLS Secret whose CA signs intercepted hosts', 'sidematch-ca')
    .action(async (file: string, flags: InjectFlags) => {
      const { injectManifest } = await import('../kubernetes/inject-manifest.js');
      const bytes = await (file === '-' ? buffer(process.stdin) : readFile(file)).catch((cause: Error) => {
        throw new Error(`cannot read ${file}: ${cause.message}`, { cause });
      });
      const { manifest, warnings } = injectManifest(bytes, file === '-' ? 'standard input' : file, flags);
      for (const warning of warnings) console.error(`warning: ${warning}`);
      process.stdout.write(manifest);
    });
}
