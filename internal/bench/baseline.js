// The JavaScript baseline: typed arrays, no allocation in the loop, the
// engine's own generator, and Marsaglia's polar method for the normals.
const state = Int32Array.of(0x9e3779b9, 0x243f6a88, 0xb7e15162, 0x6a09e667);

/** @returns {number} uniform in [−1, 1), by xoshiro128+ */
function signedUniform() {
  const result = state[0] + state[3] | 0, t = state[1] << 9;
  state[2] ^= state[0];
  state[3] ^= state[1];
  state[1] ^= state[2];
  state[0] ^= state[3];
  state[2] ^= t;
  state[3] = state[3] << 11 | state[3] >>> 21;
  return result / 2147483648;
}

/** @param {Float64Array} z of even length */
function normals(z) {
  for (let k = 0; k < z.length;) {
    const u = signedUniform(), v = signedUniform(), s = u * u + v * v;
    if (s >= 1 || s === 0) continue;
    const scale = Math.sqrt(-2 * Math.log(s) / s);
    z[k++] = u * scale;
    z[k++] = v * scale;
  }
}

/** @typedef {(x: Float64Array, g: Float64Array) => number} Sampler fills g, and returns the weight that makes it a gradient */

/**
 * @param {{price: number[], cost: number[], mu: number[], sigma: number[], rho: number, lambda: number}} instance
 * @returns {Sampler}
 */
function newsvendor({ price, cost, mu, sigma, rho, lambda }) {
  const m = price.length, z = new Float64Array(m + 2 & ~1);
  const [p, c, mean] = [price, cost, mu].map((list) => Float64Array.from(list));
  const [common, own] = [rho, 1 - rho].map((share) => Float64Array.from(sigma, (s) => s * Math.sqrt(share)));
  return (x, g) => {
    normals(z);
    let profit = 0;
    for (let k = 0; k < m; k++) {
      const demand = Math.exp(mean[k] + common[k] * z[m] + own[k] * z[k]), soldOut = x[k] < demand;
      profit += p[k] * (soldOut ? x[k] : demand) - c[k] * x[k];
      g[k] = soldOut ? c[k] - p[k] : c[k];
    }
    return lambda * Math.exp(-lambda * profit);
  };
}

/**
 * @param {{mu: number[], cov: number[][], interest: number, callPrices: number[], putPrices: number[]}} instance
 * @returns {Sampler}
 */
function options({ mu, cov, interest, callPrices, putPrices }) {
  const m = mu.length, z = new Float64Array(m + 1 & ~1), lower = new Float64Array(m * m), lend = 1 + interest;
  const mean = Float64Array.from(mu, (v, k) => v - cov[k][k] / 2), per = Float64Array.from([...callPrices, ...putPrices], (v) => 1 / v);
  for (let i = 0; i < m; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = cov[i][j];
      for (let k = 0; k < j; k++) rest -= lower[i * m + k] * lower[j * m + k];
      lower[i * m + j] = i === j ? Math.sqrt(rest) : rest / lower[j * m + j];
    }
  }
  return (x, g) => {
    normals(z);
    let wealth = lend;
    for (let k = 0; k < m; k++) {
      let log = mean[k];
      for (let j = 0, row = k * m; j <= k; j++) log += lower[row + j] * z[j];
      const move = Math.exp(log) - 1, size = Math.abs(move);
      g[k] = lend - (size + move) / 2 * per[k];
      g[m + k] = lend - (size - move) / 2 * per[m + k];
      wealth -= x[k] * g[k] + x[m + k] * g[m + k];
    }
    return 1 / wealth;
  };
}

/**
 * Times batches with their means and variances.
 * @param {{instance: object, settings: {problem: string, start: number}}} results as cmd/run gives them
 * @param {number} n the batch's size
 * @returns {{steps: number, mean: number[]}} batches a second, and the mean gradient over all of them
 */
function baseline({ instance, settings }, n) {
  const sample = { newsvendor, options }[settings.problem](instance), dim = instance.names.length;
  const [x, g, sum, squares, variance, total] = Array.from({ length: 6 }, () => new Float64Array(dim));
  x.fill(settings.start);
  const batch = () => {
    sum.fill(0);
    squares.fill(0);
    for (let i = 0; i < n; i++) {
      const weight = sample(x, g);
      for (let k = 0; k < dim; k++) {
        const v = weight * g[k];
        sum[k] += v;
        squares[k] += v * v;
      }
    }
    for (let k = 0; k < dim; k++) {
      total[k] += sum[k] / n;
      variance[k] = (squares[k] - sum[k] * sum[k] / n) / (n - 1);
    }
  };
  const rate = () => {
    const began = performance.now();
    let steps = 0;
    for (total.fill(0); performance.now() - began < 300; steps++) batch();
    return { steps: 1000 * steps / (performance.now() - began), mean: Array.from(total, (v) => v / steps) };
  };
  rate(); // warms the compiler up
  return rate();
}

/**
 * Runs the kernels command.
 * @param {WebAssembly.Module} module
 * @param {string} settings
 * @returns {Promise<{steps: number, allocations: number}>}
 */
async function kernels(module, settings) {
  const go = Object.assign(new Go(), { argv: ["kernels", settings] });
  let printed;
  console.log = (line) => printed = line;
  await go.run(await WebAssembly.instantiate(module, go.importObject));
  return JSON.parse(printed);
}
