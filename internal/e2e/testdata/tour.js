// Uses the site in a frame. It reports the saved results of the race in its own address, or what went wrong.
const frame = document.querySelector("iframe");
const site = () => /** @type {Window & typeof globalThis} */ (frame.contentWindow);
/** @type {(selector: string) => HTMLTextAreaElement} */
const find = (selector) => frame.contentDocument.querySelector(selector);

/** @param {string} what @param {() => unknown} holds */
async function until(what, holds) {
  for (let tries = 0; !await holds(); tries++) {
    if (tries > 1500) throw new Error(`never ${what}; the page says: ${find("body").innerText}`);
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
}

/** @param {string} fragment @param {string} state */
async function visit(fragment, state) {
  await new Promise((resolve) => Object.assign(frame, { onload: resolve, src: "about:blank" }));
  frame.src = "./" + fragment;
  await until(state, () => find(`[data-state=${state}]`));
}

async function race() {
  await visit(location.hash, "done");
  await until("a chart", () => find("#objective-canvas").getAttribute("aria-label").includes("median"));
  /** @type {Blob} */
  let saved;
  site().batchscope.save = (/** @type {string} */ _, /** @type {Blob} */ blob) => saved = blob;
  find("[data-action=download][value=json]").click();
  await until("a download", () => saved);
  return saved.text();
}

async function keepAFile() {
  find("#pasted").value = "rye,bap\n1,2\n3,4\n5,7\n";
  find("#read-pasted").click();
  await until("a preview", () => find("#preview").innerText.includes("3 rows"));
  const link = site().location.hash;
  await until("stored", () => site().batchscope.recall(/datasum=(\w+)/.exec(link)[1]));
  await visit(link, "ready");
  await until("recalled", () => find("#preview").innerText.includes("3 rows"));
}

async function keepALargeFile() {
  const bytes = 3 << 20;
  await site().batchscope.keep("large", "large.csv", new Blob([new Uint8Array(bytes)]));
  const { content } = await site().batchscope.recall("large");
  if (content.size !== bytes) throw new Error(`${content.size} bytes came back`);
}

async function showAFormula() {
  await visit("#view=method&paused=1", "ready");
  const minus = [...find("#method").querySelectorAll("mo")].find((sign) => sign.textContent === "−");
  await until("the maths font", () => [...frame.contentDocument.fonts].some((font) => font.status === "loaded"));
  await until("a minus sign", () => minus.getBoundingClientRect().width > 4);
}

async function embed() {
  await visit("#preset=bowl&mode=embed&speed=max", "done");
  await until("a tall chart", () => find("#objective-canvas").clientHeight > 400);
}

async function tour() {
  const results = await race();
  await keepAFile();
  await keepALargeFile();
  await showAFormula();
  await embed();
  return results;
}

tour().catch(String).then((body) => fetch("report", { method: "POST", body }));
