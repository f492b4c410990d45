// Runs before the page's own script.
const instantiate = WebAssembly.instantiateStreaming;
WebAssembly.instantiateStreaming = async (...args) => {
  const made = await instantiate(...args);
  globalThis.wasmMemory = made.instance.exports.mem;
  return made;
};

/**
 * Does something, and watches the frames until a condition holds.
 * @param {() => void} act
 * @param {(state: string, seconds: number) => boolean} over
 * @returns {Promise<{seconds: number, smooth: number, longest: number, memory: number}>}
 *   smooth is the share of frames that came at the next refresh of a 60 Hz screen,
 *   and longest the longest task over 50 ms, or 0
 */
globalThis.watch = async (act, over) => {
  const frame = () => new Promise(requestAnimationFrame), tasks = [];
  const observer = new PerformanceObserver((list) => tasks.push(...list.getEntries()));
  let last = await frame(), frames = 0, smooth = 0;
  observer.observe({ type: "longtask" });
  const began = performance.now(), seconds = () => (performance.now() - began) / 1000;
  act();
  do {
    const now = await frame();
    frames++;
    smooth += now - last < 17.5; // the browser blurs its clock
    last = now;
  } while (!over(document.documentElement.dataset.state, seconds()));
  const took = seconds();
  await frame();
  tasks.push(...observer.takeRecords());
  observer.disconnect();
  return { seconds: took, smooth: smooth / frames, longest: Math.max(0, ...tasks.map((t) => t.duration)), memory: wasmMemory.buffer.byteLength };
};
