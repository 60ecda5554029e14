// window.ringroad, as docs/scripting.md describes it.

/**
 * What page.wasm offers. Values cross as JSON text.
 * @typedef {object} Engine
 * @property {() => string} get
 * @property {(changes: string) => string} set Returns what is wrong, or "".
 * @property {() => string} state
 * @property {(playing: boolean) => void} play
 * @property {(request: string, done: Done) => string} compute Returns why the job could not be started, or "".
 * @property {(file: Blob, options: string, done: Done) => string} load The same.
 */

/** @typedef {(result: string, problem: string) => void} Done */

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

  /** @param {(done: Done) => string} start @returns {Promise<any>} */
  const resultOf = start => new Promise((resolve, reject) => {
    const done = (result, problem) => (problem ? reject(new Error(problem)) : resolve(JSON.parse(result)));
    const fault = start(done);
    if (fault) done('', fault);
  });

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
      return resultOf(done => running().compute(request, done));
    },
    async load(file, options) {
      // A file from another frame is no instance of this one's Blob.
      if (!/^\[object (Blob|File)]$/.test(Object.prototype.toString.call(file))) throw new TypeError('file must be a File or a Blob');
      await ready;
      return resultOf(done => running().load(file, encode(requireObject(options ?? {}, 'options')), done));
    },
  });
}
