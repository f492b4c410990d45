// Calls that can throw. In Go an exception would be a panic.

/**
 * @param {string} text
 * @returns {Promise<void>} rejected where the browser refuses, or has no clipboard
 */
async function copy(text) {
  await navigator.clipboard.writeText(text);
}

/** @param {string} fragment */
function replaceAddress(fragment) {
  try {
    history.replaceState(null, "", fragment);
  } catch {
    // A sandboxed frame may refuse. Copy link still works.
  }
}

/**
 * @param {string} name
 * @param {Blob} blob
 */
function save(name, blob) {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * @param {string} name
 * @param {HTMLCanvasElement} canvas
 */
function saveCanvas(name, canvas) {
  canvas.toBlob((blob) => save(name, blob));
}

/** @returns {Promise<boolean>} whether the page is in a frame that blocks downloads, or one whose sandbox it cannot see */
async function mayBlockDownloads() {
  if (top === self) return false;
  const frame = /** @type {HTMLIFrameElement | null} */ (frameElement);
  return !frame || frame.hasAttribute("sandbox") && !frame.sandbox.contains("allow-downloads");
}
