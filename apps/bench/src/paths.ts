import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** This file sits directly in src/, and its bundles directly in dist/, so one path serves both. */
const APP = fileURLToPath(new URL('..', import.meta.url));

export const ROOT = join(APP, '../..');
export const COMMAND = join(ROOT, 'apps/sidecar/bin/sidematch.js');
export const CACHE = join(APP, '.cache');

/** The bundle of a file in src/programs. */
export const programPath = (name: string): string => join(APP, 'dist/programs', `${name}.js`);
