// The yardstick for speed: the default drivers in plain JavaScript.

/**
 * Classical Runge–Kutta on typed arrays, with a step of 0.05 and Hermite history, from the start in which car 0 brakes.
 * @param {number} n @param {number} length @param {number} until
 * @returns {Float64Array} The speeds.
 */
function plainRun(n, length, until) {
  const dt = 0.05, alpha = 1.4, lag = 8, row = () => new Float64Array(n);
  const optimal = h => {
    const cube = h > 1 ? (h - 1) * (h - 1) * (h - 1) : 0;
    return cube / (1 + cube);
  };
  const x = row().map((_, j) => j * length / n), v = row().fill(optimal(length / n));
  v[0] *= 0.2;
  const gaps = Array.from({ length: lag + 1 }, () => row().fill(length / n)), rates = gaps.map(row);
  for (let step = 0; step < Math.round(until / dt); step++) {
    const gap = gaps[step % (lag + 1)], rate = rates[step % (lag + 1)];
    for (let j = 0; j < n; j++) {
      const ahead = j + 1 < n ? j + 1 : 0;
      gap[j] = x[ahead] - x[j] + (ahead ? 0 : length);
      rate[j] = v[ahead] - v[j];
    }
    const early = (step + 1) % (lag + 1), late = (step + 2) % (lag + 1), bend = step < lag ? 0 : dt / 8;
    const gapA = gaps[early], gapB = gaps[late], rateA = rates[early], rateB = rates[late];
    for (let j = 0; j < n; j++) {
      const middle = optimal((gapA[j] + gapB[j]) / 2 + bend * (rateA[j] - rateB[j]));
      const v1 = v[j], a1 = alpha * (optimal(gapA[j]) - v1);
      const v2 = v1 + dt / 2 * a1, a2 = alpha * (middle - v2);
      const v3 = v1 + dt / 2 * a2, a3 = alpha * (middle - v3);
      const v4 = v1 + dt * a3, a4 = alpha * (optimal(gapB[j]) - v4);
      x[j] += dt / 6 * (v1 + 2 * v2 + 2 * v3 + v4);
      v[j] += dt / 6 * (a1 + 2 * a2 + 2 * a3 + a4);
    }
  }
  return v;
}

/**
 * Times a job, and gives it as a multiple of the plain run of 1000 cars to t = 200. Both must compute the same.
 * @param {string} name @param {object} scenario @param {object} options
 * @returns {Promise<Figure>}
 */
async function againstJavaScript(name, scenario, options) {
  const want = plainRun(1000, 2000, 20), got = await ringroad.compute('simulate', { n: 1000, L: 2000 }, { until: 20 });
  if (got.v.some((speed, j) => Math.abs(speed - want[j]) > 1e-9)) throw new Error('the yardstick computes something else');
  const plain = quantile(Array.from({ length: 5 }, () => {
    const began = performance.now();
    plainRun(1000, 2000, 200);
    return performance.now() - began;
  }), 0.5);
  const { Text, millis } = await job(name, scenario, options, 5);
  return { Text: `${Text}, or ${(millis / plain).toFixed(1)} times JavaScript's ${plain.toFixed(0)} ms` };
}
