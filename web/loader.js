const byId = (/** @type {string} */ id) => document.getElementById(id);
const programOf = (/** @type {string} */ kind) => document.querySelector(`meta[name="batchscope-${kind}"]`);

/** @param {string} message shown in place of the page's content, with a way to restart */
function fail(message) {
  document.documentElement.dataset.state = "error";
  byId("fatal-text").textContent = message;
  byId("status").textContent = "Stopped";
  byId("fatal").hidden = false;
}

/**
 * Downloads a program, showing the progress. The type is set here, since some hosts give the wrong one.
 * @param {HTMLMetaElement} program
 * @returns {Promise<Response>}
 */
async function download(program) {
  const response = await fetch(program.content);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  let received = 0;
  const counted = response.body.pipeThrough(new TransformStream({
    transform(chunk, out) {
      received += chunk.length;
      byId("progress").value = 100 * received / Number(program.dataset.bytes);
      byId("status").textContent = `Loading ${Math.floor(byId("progress").value)}%`;
      out.enqueue(chunk);
    },
  }));
  return new Response(counted, { headers: { "Content-Type": "application/wasm" } });
}

/** Makes later visits work offline, and says when a newer build has been stored. */
async function goOffline() {
  navigator.serviceWorker.onmessage = ({ data: files }) => {
    const own = [...document.querySelectorAll("meta[name^=batchscope-], script, link[rel=stylesheet]")];
    byId("update").hidden = own.every((e) => files.includes(e.content ?? e.getAttribute("src") ?? e.getAttribute("href")));
  };
  const registration = await navigator.serviceWorker.register("sw.js", { updateViaCache: "none" });
  document.addEventListener("visibilitychange", () => document.hidden || registration.update().catch(() => {}));
}

async function start() {
  if (typeof WebAssembly !== "object") return fail("Batchscope needs WebAssembly, which this browser lacks or has switched off. Try a current Chrome, Edge, Firefox or Safari.");
  if (location.protocol === "file:") return fail("A browser will not load Batchscope straight from a folder. Put the folder on any static web server.");
  const go = new Go(), kind = hasVectors() && programOf("vector") ? "vector" : "scalar";
  let instance;
  try {
    ({ instance } = await WebAssembly.instantiateStreaming(download(programOf(kind)), go.importObject));
  } catch (error) {
    return fail(`Batchscope could not be downloaded (${error.message}). Check the connection, then restart.`);
  }
  document.documentElement.dataset.build = kind;
  goOffline().catch(() => {}); // there is no service worker on plain HTTP or in some private windows
  const crashed = () => fail("Batchscope met an internal error and stopped. The address still holds your experiment.");
  // An exception can escape through any callback into the program, and leaves it unusable.
  const resume = go._resume.bind(go);
  go._resume = () => {
    try {
      if (byId("fatal").hidden) resume();
    } catch (error) {
      crashed();
      throw error;
    }
  };
  go.exit = crashed;
  await go.run(instance).finally(crashed);
}

globalThis.batchscope = { paint, onPixelRatio, keep, recall, copy, replaceAddress, save, saveCanvas };
byId("restart").onclick = byId("reload").onclick = () => location.reload();
byId("afresh").onclick = () => {
  replaceAddress(location.pathname);
  location.reload();
};
// An embedded page takes its shape before the program arrives.
document.documentElement.dataset.mode = /[#&]mode=(embed|present)\b/.exec(location.hash)?.[1] ?? "lab";
start();
