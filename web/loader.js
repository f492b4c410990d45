// Downloads the program and starts it.

/** @param {string} kind @returns {HTMLMetaElement | null} */
const programOf = (kind) => document.querySelector(`meta[name="batchscope-${kind}"]`);

/** The program did not arrive whole. */
class DownloadError extends Error {}

/**
 * Downloads and compiles a program, showing the progress.
 * @param {HTMLMetaElement} program
 * @param {WebAssembly.Imports} imports
 */
async function load(program, imports) {
  const size = Number(program.dataset.bytes);
  const response = await fetch(program.content).catch((error) => {
    throw new DownloadError(error.message);
  });
  if (!response.ok) throw new DownloadError(`the server answered ${response.status}`);
  let received = 0;
  const [forCompiler, forCounting] = response.body.tee();
  const counted = readAll(forCounting, (bytes) => {
    received += bytes;
    if (pageData().state === "loading") showProgress(100 * received / size);
  });
  // The type is set here, since some hosts give the wrong one.
  const typed = new Response(forCompiler, { headers: { "Content-Type": "application/wasm" } });
  try {
    return await WebAssembly.instantiateStreaming(typed, imports);
  } catch (error) {
    await counted;
    throw received === size ? error : new DownloadError("the file did not arrive whole");
  } finally {
    await counted;
  }
}

/**
 * Reads a stream to its end, or to where it breaks.
 * @param {ReadableStream<Uint8Array>} stream
 * @param {(bytes: number) => void} count
 */
async function readAll(stream, count) {
  const reader = stream.getReader();
  for (;;) {
    const [read] = await Promise.allSettled([reader.read()]);
    if (read.status === "rejected" || read.value.done) return;
    count(read.value.value.length);
  }
}

/**
 * Loads the vector program if this browser can compile it, and otherwise the scalar one.
 * @param {WebAssembly.Imports} imports
 */
async function loadBest(imports) {
  if (hasVectors() && programOf("vector")) {
    try {
      return { kind: "vector", ...await load(programOf("vector"), imports) };
    } catch (error) {
      if (error instanceof DownloadError) throw error;
    }
  }
  return { kind: "scalar", ...await load(programOf("scalar"), imports) };
}

/** @param {Error} error @returns {string} */
function explainFailure(error) {
  if (!(error instanceof DownloadError)) {
    return `This browser could not start Batchscope (${error.message}). Try a current Chrome, Edge, Firefox or Safari.`;
  }
  if (self.origin === "null") {
    return "The frame around Batchscope blocks its download. The frame's sandbox needs allow-same-origin beside allow-scripts.";
  }
  return `Batchscope could not be downloaded (${error.message}). Check the connection, then restart.`;
}

/** Makes later visits work offline, and says when a newer build has been stored. */
async function goOffline() {
  const nameOf = (/** @type {Element} */ e) => e.getAttribute("content") ?? e.getAttribute("src") ?? e.getAttribute("href");
  navigator.serviceWorker.onmessage = ({ data: files }) => {
    const own = [...document.querySelectorAll("meta[name^=batchscope-], script, link[rel=stylesheet]")];
    byId("update").hidden = own.every((element) => files.includes(nameOf(element)));
  };
  const registration = await navigator.serviceWorker.register("sw.js", { updateViaCache: "none" });
  document.addEventListener("visibilitychange", () => document.hidden || registration.update().catch(() => {}));
}

/**
 * @param {Go} go
 * @param {WebAssembly.Instance} instance
 */
async function run(go, instance) {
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

async function start() {
  wireShell();
  if (typeof WebAssembly !== "object") {
    return fail("Batchscope needs WebAssembly, which this browser lacks or has switched off. Try a current Chrome, Edge, Firefox or Safari.");
  }
  if (location.protocol === "file:") {
    return fail("A browser will not load Batchscope straight from a folder. Put the folder on any static web server.");
  }
  const go = new Go();
  const loaded = await loadBest(go.importObject).catch((error) => fail(explainFailure(error)));
  if (!loaded) return;
  forWorkers.program = loaded.module;
  pageData().build = loaded.kind;
  goOffline().catch(() => {}); // there is no service worker on plain HTTP or in some private windows
  clearOpening();
  await run(go, loaded.instance);
}

if (self.document) {
  globalThis.batchscope = {
    paint, onPixelRatio, keep, recall, copy, replaceAddress, save, saveCanvas, mayBlockDownloads, hire, dismiss,
  };
  shapePage();
  document.addEventListener("DOMContentLoaded", start);
} else {
  serveThePage();
}
