// Web Workers run this same script, and the module that the page has compiled.
const scriptAddress = self.document ? /** @type {HTMLScriptElement} */ (document.currentScript).src : "";
const failure = { kind: "failed" };

/** @type {{program?: WebAssembly.Module}} */
const forWorkers = {};

/**
 * Starts a worker.
 * @param {(message: object) => void} receive
 * @returns {Worker | null} null where the browser allows none
 */
function hire(receive) {
  try {
    const worker = new Worker(scriptAddress);
    worker.onmessage = ({ data }) => receive(data);
    worker.onerror = worker.onmessageerror = (/** @type {Event} */ event) => {
      event.preventDefault(); // the page does the work instead
      receive(failure);
    };
    worker.postMessage(forWorkers.program);
    return worker;
  } catch {
    return null;
  }
}

/** @param {Worker} worker */
function dismiss(worker) {
  worker.onmessage = worker.onerror = worker.onmessageerror = null;
  worker.terminate();
}

/**
 * Runs the program in this worker. Messages wait until it is listening.
 * @param {WebAssembly.Module} program
 */
function work(program) {
  const go = new Go();
  const giveUp = () => postMessage(failure);
  go.exit = giveUp;
  const started = WebAssembly.instantiate(program, go.importObject).then((instance) => {
    go.run(instance).catch(giveUp);
  });
  self.onmessage = ({ data }) => started.then(() => batchscope.receive(data)).catch(giveUp);
}

function serveThePage() {
  globalThis.batchscope = {};
  self.onmessage = ({ data }) => work(data);
  self.onmessageerror = () => postMessage(failure);
}
