import type { MessagePort, Worker } from 'node:worker_threads';
import type { Endpoint } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';

/** Either end of a Node thread, as Comlink needs it. */
export const endpointOf = (port: Worker | MessagePort): Endpoint => nodeEndpoint(port);
