import { programPath } from '../paths.js';
import { Child } from '../system/child.js';
import { scratchFile } from '../system/scratch.js';
import { fromNpm, node24 } from '../system/tools.js';
import type { Peer } from './server.js';

const VERSION = '4.7.0';

export const mockttp: Peer = {
  name: 'Mockttp',
  cannot: ({ hasOrderRule }) => (hasOrderRule ? 'it has neither JSONPath nor templates' : undefined),
  version: async () => VERSION,
  async start({ rules, upstream }, port, core) {
    const library = await fromNpm('mockttp', VERSION);
    const settings = scratchFile('settings.json', { library, port, rules, upstream });
    return new Child(await node24(), [programPath('mockttp'), settings], { core });
  },
};
