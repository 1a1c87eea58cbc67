// The service worker, which keeps the site for use with no network. It never touches drafts.
declare const self: ServiceWorkerGlobalScope;
/** The build fills this in. `id` changes with any file. */
declare const RELEASE: { id: string; playground: string[]; manual: string[] };

const family = `graphtrip ${self.registration.scope} `;
const ownCache = family + RELEASE.id;
/** A network that takes longer than this counts as none. */
const patienceMs = 3000;

/** What a file is kept under. A folder's address and its `index.html` are one page. */
function keyOf(address: string): string {
  return address.replace(/[?#].*/, "").replace(/\/index\.html$/, "/");
}

/** A file with no hash in its name can be stale in the browser's own cache. */
const afresh = (address: string) => new Request(keyOf(address), { cache: "no-cache" });

/** Only a reader of the manual downloads it. Its files are kept all at once, or not at all. */
async function keepManual(): Promise<void> {
  const cache = await caches.open(ownCache);
  if (!(await hasManual(cache))) await cache.addAll(RELEASE.manual.map(afresh));
}

/** A page is also kept when it is visited, so only the manual's assets show that it is whole. */
async function hasManual(cache: Cache): Promise<boolean> {
  const assets = `${self.registration.scope}manual/assets/`;
  return (await cache.keys()).some(({ url }) => url.startsWith(assets));
}

async function olderCaches(): Promise<string[]> {
  return (await caches.keys()).filter((name) => name.startsWith(family) && name !== ownCache);
}

async function install(): Promise<void> {
  const cache = await caches.open(ownCache);
  await cache.addAll([afresh("./"), ...RELEASE.playground]);
  for (const name of await olderCaches()) {
    if (await hasManual(await caches.open(name))) await keepManual();
  }
  await self.skipWaiting();
}

/** The release before stays, since a tab that still runs it may yet load its picture or restart its worker. */
async function activate(): Promise<void> {
  const older = await olderCaches();
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await self.clients.claim();
}

/** A page comes from the network if it can, so that a new release shows at the next load. */
async function page(request: Request): Promise<Response> {
  const cache = await caches.open(ownCache);
  const address = keyOf(request.url);
  const kept = await cache.match(address);
  const fetching = fetch(request, { cache: "no-cache" });
  if (!kept) {
    const response = await fetching;
    if (response.ok) await cache.put(address, response.clone());
    return response;
  }
  const late = new Promise<Response>((resolve) => setTimeout(resolve, patienceMs, kept));
  return Promise.race([
    fetching.then(
      (response) => (response.status < 500 ? response : kept),
      () => kept,
    ),
    late,
  ]);
}

/** This release comes first, since the manual's pictures have no hash in their names. */
async function asset(request: Request): Promise<Response> {
  const own = await caches.match(request, { ignoreVary: true, cacheName: ownCache });
  return own ?? (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("message", (event) => {
  if (event.data === "keep-manual") event.waitUntil(keepManual());
});
self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method === "GET")
    event.respondWith(request.mode === "navigate" ? page(request) : asset(request));
});
