/** The service worker: it keeps every file of one build, and answers from that copy. */
import { precacheAndRoute, type PrecacheEntry } from 'workbox-precaching';

/** The build puts the list here. */
declare const BUILT_FILES: PrecacheEntry[];

type Extendable<E> = E & { waitUntil(work: Promise<unknown>): void };

declare const self: {
  clients: { claim(): Promise<void>; matchAll(options: ClientQueryOptions): Promise<{ url: string }[]> };
  skipWaiting(): Promise<void>;
  registration: ServiceWorkerRegistration;
  addEventListener(type: 'activate' | 'message', listener: (event: Extendable<MessageEvent>) => void): void;
};

// A query, such as ?preset=, is for the page to read.
precacheAndRoute(BUILT_FILES, { ignoreURLParametersMatching: [/./] });

// The first visit, too, can lose its connection.
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));

// An open page needs the files of its own build. So a new build waits until no page is open, or until the only
// one asks for it.
self.addEventListener('message', (event) =>
  event.waitUntil(
    self.clients.matchAll({ type: 'window', includeUncontrolled: true }).then((pages) => {
      const alone = pages.filter(({ url }) => url.startsWith(self.registration.scope)).length <= 1;
      event.ports[0].postMessage(alone);
      return alone ? self.skipWaiting() : undefined;
    }),
  ),
);
