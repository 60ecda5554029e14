// Measurements that the benchmark runs inside the page.

/** @typedef {{Text: string, Changes?: number, millis?: number}} Figure */

/** @param {number} ms @returns {Promise<void>} */
const sleep = ms => new Promise(resolve => setTimeout(resolve, ms));

/** @param {number[]} times @param {number} share @returns {number} */
const quantile = (times, share) => times.toSorted((a, b) => a - b)[Math.floor(share * (times.length - 1))];

/** Waits for a change of the page after which a condition holds. @param {() => unknown} holds @returns {Promise<void>} */
const pageShows = holds => new Promise(shown => {
  const observer = new MutationObserver(() => holds() && (observer.disconnect(), shown()));
  observer.observe(document.body, { subtree: true, childList: true, attributes: true });
});

/** Takes the picture of the ring away, so that only the page and its panes work. */
function withoutRing() {
  document.getElementById('stage').replaceChildren();
}

/** Lets the ring load, and fills the detector and the space–time pane. */
async function settle() {
  await ringroad.ready;
  while (!document.querySelector('#stage[data-live]')) await sleep(50);
  ringroad.set({ speed: 200 });
  while (ringroad.state().t < 800) await sleep(50);
  ringroad.set({ speed: 5 });
  ringroad.pause();
  await sleep(200);
  return true;
}

/**
 * Moves a slider to and fro, one change a frame. Each time counts the input
 * event, the page's frame with all its panes, and the style and layout that follow.
 * @param {string} key @param {number} from @param {number} to
 * @returns {Promise<Figure>}
 */
async function drag(key, from, to) {
  const slider = document.getElementById(`control-${key}`);
  const nextFrame = window.requestAnimationFrame.bind(window);
  let spent = 0;
  const timed = work => {
    const began = performance.now();
    work();
    spent += performance.now() - began;
  };
  window.requestAnimationFrame = frame => nextFrame(now => timed(() => {
    frame(now);
    document.body.getBoundingClientRect(); // brings style and layout forward
  }));
  const times = [];
  for (let i = 0; i < 200; i++) {
    spent = 0;
    slider.value = from + (to - from) * Math.abs(i % 100 - 50) / 50;
    timed(() => slider.dispatchEvent(new Event('input')));
    await new Promise(nextFrame);
    times.push(spent);
    await sleep(30); // software WebGL would otherwise compete for the cores
  }
  return { Text: `clock ${quantile(times, 0.5).toFixed(1)} ms, 95 % within ${quantile(times, 0.95).toFixed(1)} ms`, Changes: times.length };
}

/**
 * Times a job in a worker that has already started: the median of so many runs.
 * @param {string} name @param {object} scenario @param {object} [options] @param {number} [runs]
 * @returns {Promise<Figure>}
 */
async function job(name, scenario, options, runs = 3) {
  await ringroad.compute('stability', {});
  const times = [];
  for (let i = 0; i < runs; i++) {
    const began = performance.now();
    await ringroad.compute(name, scenario, options);
    times.push(performance.now() - began);
  }
  return { Text: `${quantile(times, 0.5).toFixed(0)} ms`, millis: quantile(times, 0.5) };
}

/**
 * Times the opening of the Waves view, until a line of the branch is in the page.
 * @returns {Promise<Figure>}
 */
async function firstBranchPoints() {
  await sleep(2000);
  const began = performance.now();
  ringroad.set({ view: 'waves' });
  await pageShows(() => document.querySelector('#pane-bifurcation .pane-figure :is(.pending, .fold-mark)'));
  return { Text: `${(performance.now() - began).toFixed(0)} ms` };
}

/**
 * Drags ε from 0 to 0.4 once the boundary is drawn, and times each change until the new multipliers are in the page.
 * @returns {Promise<Figure>}
 */
async function rotationAfterDrag() {
  withoutRing();
  while (document.querySelector('.pane[aria-busy=true]')) await sleep(100);
  const pane = document.getElementById('pane-lap-multipliers');
  const dots = () => [...pane.querySelectorAll('.dot')].map(dot => dot.getAttribute('d')).join();
  const times = [];
  for (let i = 1; i <= 40; i++) {
    const before = dots(), began = performance.now();
    ringroad.set({ eps: i / 100 });
    await pageShows(() => dots() !== before && !pane.classList.contains('stale'));
    times.push(performance.now() - began);
  }
  return { Text: `${quantile(times, 0.5).toFixed(0)} ms, 95 % within ${quantile(times, 0.95).toFixed(0)} ms` };
}

/**
 * Times the opening of a view, until one of its panes has its first dot and until it is complete.
 * @param {string} view @param {string} pane
 * @returns {Promise<Figure>}
 */
async function wholePane(view, pane) {
  withoutRing();
  const began = performance.now();
  const seconds = () => ((performance.now() - began) / 1000).toFixed(1);
  ringroad.set({ view });
  await pageShows(() => document.querySelector(`#pane-${pane} .pane-figure .dot`));
  const first = seconds();
  await pageShows(() => document.querySelector(`#pane-${pane}[aria-busy=false]`));
  return { Text: `${seconds()} s; first point ${first} s` };
}

/**
 * Times the opening of a view, until none of its panes is busy.
 * @param {string} view
 * @returns {Promise<Figure>}
 */
const wholeView = view => wholeAfter({ view });

/**
 * Times a change until no pane in sight is busy.
 * @param {object} changes
 * @returns {Promise<Figure>}
 */
async function wholeAfter(changes) {
  withoutRing();
  await ringroad.compute('stability', {});
  const busy = () => [...document.querySelectorAll('.pane[aria-busy=true]')].some(pane => pane.checkVisibility());
  const began = performance.now();
  ringroad.set(changes);
  ringroad.pause();
  await pageShows(busy);
  await pageShows(() => !busy());
  return { Text: `${((performance.now() - began) / 1000).toFixed(1)} s` };
}

/**
 * Plays 300 frames. Their clock is set to 60 a second, as software WebGL gives fewer, with more steps in each.
 * @returns {Promise<Figure>}
 */
async function playing() {
  const nextFrame = window.requestAnimationFrame.bind(window);
  let count = 0;
  window.requestAnimationFrame = frame => nextFrame(() => frame(1e6 + ++count * 1000 / 60));
  ringroad.play();
  while (count < 300) await sleep(50);
  ringroad.pause();
  return { Text: '', Changes: count };
}

/** @returns {Promise<Figure>} */
async function paused() {
  await sleep(5000);
  return { Text: '', Changes: 5 };
}

/**
 * Drags each main slider in each view while the ring plays, without its picture. Results of the worker come in meanwhile.
 * The browser reports the tasks that take 50 ms or more by the clock.
 * @returns {Promise<Figure>}
 */
async function longestTask() {
  withoutRing();
  const start = ringroad.get(), drags = [], tasks = [];
  new PerformanceObserver(list => tasks.push(...list.getEntries())).observe({ type: 'longtask' });
  ringroad.play();
  for (const view of ['onset', 'waves', 'works', 'triggers', 'automation', 'measurements']) {
    for (const key of ['L', 'n', 'alpha', 'delay', 'aggression', 'eps']) {
      ringroad.set({ ...start, view });
      await sleep(500);
      const began = performance.now();
      const slider = document.getElementById(`control-${key}`);
      const [from, to] = key === 'n' ? [start.n / 2, 100] : [Number(slider.min), Number(slider.max)];
      for (let i = 1; i <= 25; i++) {
        slider.value = from + (to - from) * i / 25;
        slider.dispatchEvent(new Event('input'));
        await sleep(i % 8 ? 30 : 300);
      }
      drags.push({ what: `${key} in ${view}`, began, ended: performance.now() });
    }
  }
  const long = drags.flatMap(({ what, began, ended }) =>
    tasks.filter(task => task.startTime >= began && task.startTime < ended).map(task => `${task.duration.toFixed(0)} ms (${what})`));
  return { Text: long.join(', ') || 'none of 50 ms in 900 changes' };
}

/** The page's text is counted gzipped, and the programs as they are stored. @returns {Promise<Figure>} */
async function bytes() {
  await ringroad.compute('stability', {}); // so that the worker's program is counted
  const fetched = [window, frames[0]].flatMap(part => part.performance.getEntriesByType('resource'));
  let first = 0, all = 0;
  for (const address of new Set(['index.html', ...fetched.map(entry => entry.name)])) {
    const { body } = await fetch(address);
    const sent = address.endsWith('.gz') ? body : body.pipeThrough(new CompressionStream('gzip'));
    const megabytes = (await new Response(sent).blob()).size / 1e6;
    all += megabytes;
    if (!/\/(stage|worker)-/.test(address)) first += megabytes;
  }
  return { Text: `${first.toFixed(2)} MB before the controls work; ${all.toFixed(2)} MB in all` };
}

/** @returns {Promise<Figure>} */
async function heaviestMemory() {
  ringroad.play();
  const stiff = { v0: 20, alpha: 20, tmin: 0.05, aggression: 10, delay: 5 }, start = ringroad.get();
  for (const settings of [
    { n: 2000, L: 4000, speed: 200 }, { n: 2000, L: 4000, ...stiff }, { n: 1999, L: 4000, ...stiff }, { n: 500, L: 1050, alpha: 1, delay: 5, view: 'waves' },
    { n: 100, L: 250, spread: 0.1, eps: 0.3, delay: 2, view: 'works' }, { n: 500, L: 1500, eps: 0.3, view: 'works' }, { n: 200, L: 400, sweep: 1, view: 'measurements' },
  ]) {
    ringroad.set({ ...start, ...settings });
    await sleep(8000);
  }
  return { Text: memoryInUse() };
}

/** Plays, and changes L and the view every ten seconds. @param {number} minutes @returns {Promise<Figure>} */
async function memoryOver(minutes) {
  const readings = [];
  ringroad.play();
  for (let tick = 1; tick <= 6 * minutes; tick++) {
    ringroad.set({ L: 40 + tick % 19, view: ['onset', 'waves', 'works', 'triggers', 'measurements'][tick % 5] });
    await sleep(10000);
    if (tick % (2 * minutes) === 0) readings.push(`${memoryInUse()} after ${tick / 6} min`);
  }
  return { Text: readings.join('; ') };
}
