// Measurements that the benchmark runs inside the page.

/** @typedef {{Text: string, Changes?: number}} Figure */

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
  while (!document.getElementById('stage-note').hidden) await sleep(50);
  ringroad.set({ speed: 200 });
  while (ringroad.state().t < 800) await sleep(50);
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
  return { Text: `${quantile(times, 0.5).toFixed(0)} ms` };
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
