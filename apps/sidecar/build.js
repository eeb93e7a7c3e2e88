import { rmSync } from 'node:fs';
import { build } from 'esbuild';

rmSync('dist', { recursive: true, force: true });

// One bundle starts faster than hundreds of modules; each `import()` stays a chunk that loads on first use.
await build({
  entryPoints: ['src/main.ts'],
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  conditions: ['@sidematch/source'],
  external: ['koffi'],
  alias: { 'node-fetch': '@sidematch/injector/node-fetch' },
  minifyWhitespace: true,
  legalComments: 'linked',
  // Bundled CommonJS libraries still `require` Node's own modules.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
  logLevel: 'warning',
});
