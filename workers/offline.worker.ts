/** The service worker: it keeps every file of one build, and answers from that copy. */

/** The build puts these here: a hash of all its files, and their paths. */
declare const BUILD: { id: string; files: string[] };

type WorkerEvent = MessageEvent & {
  request: Request;
  respondWith(response: Promise<Response>): void;
  waitUntil(work: Promise<unknown>): void;
};

declare const self: {
  clients: { claim(): Promise<void>; matchAll(options: ClientQueryOptions): Promise<{ url: string }[]> };
  skipWaiting(): Promise<void>;
  registration: ServiceWorkerRegistration;
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};

const { id, files } = BUILD;
const { scope } = self.registration;
const FAMILY = `meshless-lab ${scope} `;
const NAME = FAMILY + id;
const ADDRESSES = new Set(files.map((file) => new URL(file, scope).href));
/** There are hundreds of small files, so one at a time would take as many round trips. */
const AT_ONCE = 6;

async function copyOf(address: string): Promise<Response> {
  // The name of an asset changes with its content, so any earlier copy of it is right.
  const lasting = address.startsWith(`${scope}assets/`);
  const response =
    (lasting && (await caches.match(address, { ignoreVary: true }))) ||
    (await fetch(address, { cache: lasting ? 'default' : 'reload' }));
  if (!response.ok) throw new Error(`${address} could not be fetched`);
  // A page cannot be opened from a response that was redirected, as index.html is on some hosts.
  return response.redirected ? new Response(response.body, response) : response;
}

/** If it fails, the build in use stays, and the next visit goes on from the files that arrived. */
async function install(): Promise<void> {
  const cache = await caches.open(NAME);
  const rest = ADDRESSES.values();
  const work = async (): Promise<void> => {
    for (const address of rest) await cache.put(address, await copyOf(address));
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
}

async function activate(): Promise<void> {
  for (const name of await caches.keys())
    if (name.startsWith(FAMILY) && name !== NAME) await caches.delete(name);
  // The first visit, too, can lose its connection.
  await self.clients.claim();
}

/** An open page needs the files of its own build. So a new build waits until none is open, or the only one asks. */
async function takeOver(reply: MessagePort): Promise<void> {
  const pages = await self.clients.matchAll({ type: 'window', includeUncontrolled: true });
  const alone = pages.filter(({ url }) => ADDRESSES.has(fileOf(url))).length <= 1;
  reply.postMessage(alone);
  if (alone) await self.skipWaiting();
}

/** A query, such as ?preset=, is for the page to read. */
const fileOf = (address: string): string => address.replace(/[?#].*/, '').replace(/\/$/, '/index.html');

self.addEventListener('install', (event) => event.waitUntil(install()));
self.addEventListener('activate', (event) => event.waitUntil(activate()));
self.addEventListener('message', (event) => event.waitUntil(takeOver(event.ports[0])));
self.addEventListener('fetch', (event) => {
  const { request } = event;
  const file = fileOf(request.url);
  if (request.method !== 'GET' || !ADDRESSES.has(file)) return;
  event.respondWith(
    caches.match(file, { cacheName: NAME, ignoreVary: true }).then((kept) => kept ?? fetch(request)),
  );
});

export {};
