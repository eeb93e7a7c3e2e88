import { hoverfly } from './hoverfly.js';
import { mockServer } from './mockserver.js';
import { mockttp } from './mockttp.js';
import { nginx } from './nginx.js';
import type { Peer } from './server.js';
import { wireMock } from './wiremock.js';

/** The tools of sidematch's own kind. */
export const MOCK_SERVERS: readonly Peer[] = [mockServer, hoverfly, wireMock, mockttp];

export const PEERS: readonly Peer[] = [nginx, ...MOCK_SERVERS];
