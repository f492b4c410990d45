// The service worker. cmd/build puts the constant build before it; see types/worker.d.ts.
// Every file but the page and the manifest has its content's hash in its name,
// so a page can only ever load the files of its own build.
const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const scope = new URL(worker.registration.scope);
const prefix = `batchscope ${scope.pathname} `, current = prefix + build.version;
const patience = 3000; // milliseconds to wait for the network's page

/** @returns {Promise<string[]>} this copy's caches, oldest first */
async function ownCaches() {
  return (await caches.keys()).filter((name) => name.startsWith(prefix));
}

/** Stores all that the build needs, or nothing. */
async function install() {
  const program = build.vector && hasVectors() ? build.vector : build.scalar;
  const page = await fetch(scope, { cache: "no-cache" }), html = await page.clone().text();
  if (!page.ok || !build.named.every((file) => html.includes(file))) throw new Error("the page belongs to another build");
  const cache = await caches.open(current);
  await cache.addAll([...build.needed, program]).catch(async (error) => {
    if (!await cache.match(scope)) await caches.delete(current);
    throw error;
  });
  await Promise.allSettled(build.extras.map((name) => cache.add(name)));
  await cache.put(scope, new Response(html, { headers: { "Content-Type": "text/html; charset=utf-8" } }));
  await worker.skipWaiting(); // a running page has loaded all it needs
}

/** Keeps the build before this one too, for a page that is loading just now. */
async function activate() {
  await Promise.all((await ownCaches()).filter((name) => name !== current).slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
  for (const client of await worker.clients.matchAll()) {
    if (isPage(new URL(client.url))) client.postMessage(build.named);
  }
}

/** @param {URL} url */
function isPage(url) {
  return url.origin === scope.origin && [scope.pathname, scope.pathname + "index.html"].includes(url.pathname);
}

/**
 * A redirect or a demand to log in is the host's answer, and no failure.
 * @param {Response} response
 */
function isFailure(response) {
  return response.status === 404 || response.status >= 500;
}

/**
 * Prefers the network's page, unless it fails or is slow.
 * @param {Request} request
 */
async function page(request) {
  const stored = await caches.match(scope, { cacheName: current });
  const fresh = fetch(request.url, { cache: "no-cache", redirect: "manual" });
  if (!stored) return fresh;
  const late = new Promise((resolve) => setTimeout(resolve, patience, stored));
  return Promise.race([fresh.then((response) => isFailure(response) ? stored : response, () => stored), late]);
}

/** @param {Request} request */
async function file(request) {
  for (const cacheName of (await ownCaches()).reverse()) {
    const stored = await caches.match(request, { cacheName, ignoreVary: true });
    if (stored) return stored;
  }
  const response = await fetch(request);
  if (response.status === 200 && !response.redirected && build.onUse.some((name) => request.url.endsWith(name))) {
    const copy = response.clone();
    caches.open(current).then((cache) => cache.put(request, copy)).catch(() => {}); // storage may be full
  }
  return response;
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const url = new URL(event.request.url);
  if (event.request.method !== "GET" || new URL(".", url).href !== scope.href) return; // another copy may live below this one
  event.respondWith(isPage(url) ? page(event.request) : file(event.request));
});
