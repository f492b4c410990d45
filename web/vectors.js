/**
 * Tests for WebAssembly vectors, with a module whose one function has a v128 local.
 * @returns {boolean}
 */
function hasVectors() {
  return WebAssembly.validate(Uint8Array.of(
    0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 10, 6, 1, 4, 1, 1, 123, 11));
}
