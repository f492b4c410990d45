// Runs before the page's own script.
/** @type {WebAssembly.Memory} */
let wasmMemory;
const instantiate = WebAssembly.instantiateStreaming;
WebAssembly.instantiateStreaming = async (...args) => {
  const made = await instantiate(...args);
  wasmMemory = /** @type {WebAssembly.Memory} */ (made.instance.exports.mem);
  return made;
};

/**
 * Does something, and watches the frames until a condition holds.
 * @param {() => void} act
 * @param {(state: string, seconds: number) => boolean} over
 * @returns {Promise<{seconds: number, smooth: number, late: number, longest: number, memory: number}>}
 *   smooth is the share of frames that came at the next refresh of a 60 Hz screen,
 *   late the 95th percentile of their lengths, and longest the longest task over 50 ms, or 0
 */
async function watch(act, over) {
  const frame = () => new Promise(requestAnimationFrame);
  /** @type {PerformanceEntry[]} */
  const tasks = [];
  const observer = new PerformanceObserver((list) => tasks.push(...list.getEntries()));
  const lengths = [];
  let last = await frame();
  observer.observe({ type: "longtask" });
  const began = performance.now(), seconds = () => (performance.now() - began) / 1000;
  act();
  do {
    const now = await frame();
    lengths.push(now - last);
    last = now;
  } while (!over(document.documentElement.dataset.state, seconds()));
  const took = seconds();
  await frame();
  tasks.push(...observer.takeRecords());
  observer.disconnect();
  lengths.sort((a, b) => a - b);
  return {
    seconds: took,
    smooth: lengths.filter((length) => length < 17.5).length / lengths.length, // the browser blurs its clock
    late: lengths[Math.floor(0.95 * lengths.length)],
    longest: Math.max(0, ...tasks.map((t) => t.duration)),
    memory: wasmMemory.buffer.byteLength,
  };
}
