// The service worker, which keeps the site for use with no network. It never touches drafts.
declare const self: ServiceWorkerGlobalScope;
/** The build fills this in. `id` changes with any file. */
declare const RELEASE: { id: string; files: string[] };

const family = `graphtrip ${self.registration.scope} `;
const ownCache = family + RELEASE.id;
/** A network that takes longer than this counts as none. */
const patienceMs = 3000;

async function install(): Promise<void> {
  const cache = await caches.open(ownCache);
  // Only the page itself has no hash in its name, so only it can be stale in the browser's cache.
  await cache.addAll([new Request("./", { cache: "no-cache" }), ...RELEASE.files]);
  await self.skipWaiting();
}

/** The release before stays, since a tab that still runs it may yet load its picture or restart its worker. */
async function activate(): Promise<void> {
  const older = (await caches.keys()).filter(
    (name) => name.startsWith(family) && name !== ownCache,
  );
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await self.clients.claim();
}

/** A page comes from the network if it can, so that a new release shows at the next load. */
async function page(request: Request): Promise<Response> {
  const cache = await caches.open(ownCache);
  const address = request.url
    .replace(/[?#].*/, "")
    .replace(`${self.registration.scope}index.html`, self.registration.scope);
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

async function asset(request: Request): Promise<Response> {
  return (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method === "GET")
    event.respondWith(request.mode === "navigate" ? page(request) : asset(request));
});
