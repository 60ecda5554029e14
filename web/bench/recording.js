// Measurements of reading and fitting.

/**
 * Writes the page's own jam of 22 IDM cars, ten times a second, with 0.1 m of noise in the positions.
 * Longer files than 250 s repeat it, as only their size matters.
 * @param {number} rows @returns {Promise<File>}
 */
async function recordingOf(rows) {
  const ring = { law: 'idm', n: 22, L: 260, params: { a: 0.8, b: 1.9, T: 1.15, s0: 2.3 } };
  const states = [await ringroad.compute('simulate', { ...ring, start: 'jam' }, { until: 300 })];
  while (states.length < 2501) states.push(await ringroad.compute('simulate', ring, { x: states.at(-1).x, v: states.at(-1).v, until: 0.1 }));
  const parts = ['car,time [s],position [m],speed [m/s]\n'];
  for (let i = 0; 22 * i < rows; i++) {
    const { x, v } = states[i % states.length], driven = Math.floor(i / states.length) * (states.at(-1).x[0] - states[0].x[0]);
    const place = car => (x[car] + driven + 0.1 * Math.SQRT2 * Math.sin(1e4 * (i + car / 7) ** 1.5)) % 260;
    parts.push(x.map((_, car) => `${car},${(i / 10).toFixed(1)},${place(car).toFixed(3)},${v[car].toFixed(3)}\n`).join(''));
  }
  return new File(parts, 'ring.csv');
}

/** Times the load, until the recording is on show. @param {number} rows @returns {Promise<Figure>} */
async function loadRows(rows) {
  withoutRing();
  const file = await recordingOf(rows), began = performance.now();
  await ringroad.load(file);
  const seconds = (performance.now() - began) / 1000;
  await pageShows(() => document.querySelector('#pane-followed[aria-busy=false] .trace'));
  await sleep(1500);
  return { Text: `${seconds.toFixed(1)} s for ${(file.size / 1e6).toFixed(0)} MB; ${memoryInUse()}` };
}

/** @param {string} target @returns {Promise<Figure>} */
async function fitRecording(target) {
  withoutRing();
  await ringroad.load(await recordingOf(22 * 2501));
  ringroad.set({ view: 'onset' });
  return job('fit', { law: 'idm' }, { free: ['a', 'b', 'T', 's0'], target });
}
