// window.ringroad, as docs/scripting.md describes it.

/**
 * What page.wasm offers. Values cross as JSON text.
 * @typedef {object} Engine
 * @property {() => string} get
 * @property {(changes: string) => string} set Returns what is wrong, or "".
 * @property {() => string} state
 * @property {(playing: boolean) => void} play
 * @property {(request: string, done: (result: string, problem: string) => void) => string} compute
 *   Returns why the job could not be started, or "".
 */

/** @param {Promise<Engine>} started @returns {object} */
function scriptingInterface(started) {
  /** @type {Engine | undefined} */
  let engine;
  const ready = started.then(running => { engine = running; });
  ready.catch(() => {}); // the page itself reports a failed start

  const running = () => {
    if (!engine) throw new Error('Ringroad has not started yet: await ringroad.ready');
    return engine;
  };

  // JSON would drop these or turn them into null, and the message could not name them.
  const encode = value => JSON.stringify(value, (_, item) => {
    if (ArrayBuffer.isView(item)) return Array.from(item);
    const plain = typeof item === 'number' ? Number.isFinite(item) : ['object', 'string', 'boolean'].includes(typeof item);
    return plain ? item : String(item);
  });

  const requireObject = (value, name) => {
    if (typeof value !== 'object' || value === null || Array.isArray(value)) throw new TypeError(`${name} must be an object`);
    return value;
  };

  const get = () => JSON.parse(running().get());
  return Object.freeze({
    ready,
    get,
    set(changes) {
      const problem = running().set(encode(requireObject(changes, 'changes')));
      if (problem) throw new Error(problem);
    },
    state: () => JSON.parse(running().state()),
    play() { running().play(true); },
    pause() { running().play(false); },
    async compute(job, scenario, options) {
      await ready;
      const request = encode({
        job: String(job),
        scenario: requireObject(scenario ?? get(), 'scenario'),
        options: requireObject(options ?? {}, 'options'),
      });
      return new Promise((resolve, reject) => {
        const done = (result, problem) => (problem ? reject(new Error(problem)) : resolve(JSON.parse(result)));
        const fault = running().compute(request, done);
        if (fault) done('', fault);
      });
    },
  });
}
