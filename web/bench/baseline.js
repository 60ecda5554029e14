// The yardsticks for speed: the default drivers and the Intelligent Driver Model in plain JavaScript.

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
 * IDM with its values written in, which lets the compiler fold them: a = T = 1, b = 1.5, s0 = 2, vmax = 30.
 * @param {number} gap @param {number} speed @param {number} leaderSpeed @returns {number}
 */
function idm(gap, speed, leaderSpeed) {
  const want = 2 + Math.max(0, speed + speed * (speed - leaderSpeed) / (2 * Math.sqrt(1.5)));
  const pace = speed / 30, pressure = want / gap;
  return Math.max(1 - pace * pace * pace * pace - pressure * pressure, -speed / 0.1);
}

/** The gap that IDM keeps at a speed. @param {number} speed @returns {number} */
const idmGap = speed => (2 + speed) / Math.sqrt(1 - (speed / 30) ** 4);

/** Its inverse, by bisection. @param {number} gap @returns {number} */
function idmSpeed(gap) {
  let slow = 0, fast = 30;
  while (fast - slow > 1e-14) {
    const middle = (slow + fast) / 2;
    if (idmGap(middle) < gap) slow = middle;
    else fast = middle;
  }
  return slow;
}

/** @typedef {{x: Float64Array, v: Float64Array}} Cars */

/**
 * One stage of Runge–Kutta in one pass: adds its slopes to the sum, and sets the next stage, which lies reach ahead.
 * @param {Cars} start @param {Cars} stage @param {Cars} next @param {Cars} sum
 * @param {number} length @param {number} weight @param {number} reach
 */
function idmStage({ x, v }, { x: stageX, v: stageV }, { x: nextX, v: nextV }, { x: sumX, v: sumV }, length, weight, reach) {
  const n = x.length, firstX = stageX[0] + length, firstV = stageV[0]; // next may be the stage itself
  for (let j = 0; j < n; j++) {
    const last = j + 1 === n, speed = stageV[j];
    const acceleration = idm((last ? firstX : stageX[j + 1]) - stageX[j] - 5, speed, last ? firstV : stageV[j + 1]);
    sumX[j] += weight * speed;
    sumV[j] += weight * acceleration;
    nextX[j] = x[j] + reach * speed;
    nextV[j] = v[j] + reach * acceleration;
  }
}

/**
 * The same method and start for IDM cars of 5 m. The step is the engine's: a twentieth of the law's time scale.
 * @param {number} n @param {number} length @param {number} until
 * @returns {Float64Array} The speeds.
 */
function plainIDMRun(n, length, until) {
  const step = 0.05 * (idmGap(15) - idmGap(0)) / 30;
  const [cars, stage, sum] = [0, 1, 2].map(() => ({ x: new Float64Array(n), v: new Float64Array(n) }));
  cars.x.set(cars.x.map((_, j) => j * length / n));
  cars.v.fill(idmSpeed(length / n - 5));
  cars.v[0] *= 0.2;
  for (let t = 0; t < until; t += step) {
    const dt = Math.min(step, until - t);
    sum.x.set(cars.x);
    sum.v.set(cars.v);
    idmStage(cars, cars, stage, sum, length, dt / 6, dt / 2);
    idmStage(cars, stage, stage, sum, length, dt / 3, dt / 2);
    idmStage(cars, stage, stage, sum, length, dt / 3, dt);
    idmStage(cars, stage, stage, sum, length, dt / 6, 0);
    cars.x.set(sum.x);
    cars.v.set(sum.v);
  }
  return cars.v;
}

/** @typedef {{run: (n: number, length: number, until: number) => Float64Array, ring: {n: number, L: number}}} Yardstick */

/** @type {Yardstick} */
const defaultCars = { run: plainRun, ring: { n: 1000, L: 2000 } };

/** @type {Yardstick} */
const idmCars = { run: plainIDMRun, ring: { law: 'idm', n: 1000, L: 10450, start: 'brake' } };

/**
 * Times a job, and gives it as a multiple of a yardstick's run to t = 200. That must compute what `simulate` does.
 * @param {string} name @param {object} scenario @param {object} options @param {Yardstick} [yardstick]
 * @returns {Promise<Figure>}
 */
async function againstJavaScript(name, scenario, options, { run, ring } = defaultCars) {
  const want = run(ring.n, ring.L, 20), got = await ringroad.compute('simulate', ring, { until: 20 });
  if (!got.v.every((speed, j) => Math.abs(speed - want[j]) <= 1e-9)) throw new Error('the yardstick computes something else');
  const plain = quantile(Array.from({ length: 5 }, () => {
    const began = performance.now();
    run(ring.n, ring.L, 200);
    return performance.now() - began;
  }), 0.5);
  const { Text, millis } = await job(name, scenario, options, 5);
  return { Text: `${Text}, or ${(millis / plain).toFixed(1)} times JavaScript's ${plain.toFixed(0)} ms` };
}
