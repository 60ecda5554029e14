// Fetches and starts the three parts of Ringroad: the page, the stage that draws
// the ring, and the worker. The packer puts this file in one scope with
// installGo (the toolchain's wasm_exec.js), buildId, script.js and save.js.

/** @param {string} id @returns {HTMLElement} */
const byId = id => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {unknown} error @returns {string} */
const reasonOf = error => (error instanceof Error ? error.message : String(error));

/**
 * Reads a program, from the page itself if this is the single file.
 * @param {string} name
 * @param {(share: number) => void} [onProgress]
 * @returns {Promise<ArrayBuffer>}
 */
async function loadProgram(name, onProgress) {
  const embedded = document.getElementById(name);
  if (!embedded && location.protocol === 'file:') {
    throw new Error('index.html needs a web server. To run from disk, open ringroad.html instead');
  }
  const packed = embedded ? decodeBase64(embedded.textContent) : await download(`${name}.gz`, onProgress);
  // Some hosts unpack .gz files on the way.
  const [first, second] = new Uint8Array(await packed.slice(0, 2).arrayBuffer());
  const stream = first === 0x1f && second === 0x8b ? packed.stream().pipeThrough(new DecompressionStream('gzip')) : packed.stream();
  const bytes = await new Response(stream).arrayBuffer().catch(() => new ArrayBuffer(0));
  if (!WebAssembly.validate(bytes)) throw new Error(`${name}.gz is damaged or cut short`);
  return bytes;
}

/** @param {string} text @returns {Blob} */
function decodeBase64(text) {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return new Blob([bytes]);
}

/**
 * @param {string} file
 * @param {(share: number) => void} [onProgress]
 * @returns {Promise<Blob>}
 */
async function download(file, onProgress) {
  const chunks = [];
  try {
    const response = await fetch(`${file}?${buildId}`);
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    const total = Number(response.headers.get('content-length'));
    const reader = response.body.getReader();
    for (let received = 0, part; !(part = await reader.read()).done;) {
      chunks.push(part.value);
      received += part.value.length;
      if (total) onProgress?.(Math.min(received / total, 1));
    }
  } catch (error) {
    throw new Error(`${file} could not be fetched (${reasonOf(error)})`);
  }
  return new Blob(chunks);
}

/**
 * Runs a Go program until it ends. It finds its host in the global ringroadHost.
 * @param {ArrayBuffer} bytes
 * @param {object} host
 * @returns {Promise<never>}
 */
async function runGo(bytes, host) {
  const go = new Go();
  const { instance } = await WebAssembly.instantiate(bytes, go.importObject);
  globalThis.ringroadHost = host;
  await go.run(instance);
  throw new Error('its program stopped unexpectedly');
}

/** @param {Function} main @returns {string} A script that runs main in another realm. */
const scriptFor = main => `(${installGo})(); const runGo = ${runGo}; (${main})();`;

/** Runs in the worker. The first message is the program; the rest wait until it listens. */
function workerMain() {
  onmessage = ({ data: program }) => {
    const waiting = [];
    onmessage = ({ data }) => waiting.push(data);
    const listen = receive => {
      onmessage = ({ data }) => receive(data);
      queueMicrotask(() => waiting.splice(0).forEach(data => receive(data)));
    };
    runGo(program, { listen }).catch(error => reportError(error));
  };
}

/**
 * Runs in the stage's frame, and again whenever Ebitengine reloads it after losing WebGL.
 * Ebitengine asks for frames for ever, so its requests wait here until there is something new to draw.
 */
function stageMain() {
  const request = requestAnimationFrame.bind(window);
  const waiting = [];
  let framesLeft = 4;
  const wake = () => {
    framesLeft = 4;
    waiting.splice(0).forEach(request);
  };
  window.requestAnimationFrame = callback => (framesLeft-- > 0 ? request(callback) : waiting.push(callback));
  addEventListener('resize', wake);
  frameElement.start(runGo, wake);
}

/**
 * Starts the stage in a frame of its own, because Ebitengine takes over the
 * document that it runs in. The frame takes no input and holds no state.
 * @returns {(scene: Uint8Array) => void} Shows a scene, now or once the stage runs.
 */
function startStage() {
  const note = byId('stage-note');
  let latest, draw;
  const fail = error => {
    draw = undefined;
    byId('stage').replaceChildren();
    byId('stage').removeAttribute('data-live');
    note.hidden = false;
    note.role = 'alert';
    note.textContent = `The ring cannot be drawn: ${reasonOf(error)}. Everything else works.`;
  };
  const connect = (receive, wake) => {
    draw = scene => {
      receive(scene);
      wake();
    };
    note.hidden = true;
    byId('stage').setAttribute('data-live', '');
    if (latest) draw(latest);
  };
  (async () => {
    const probe = document.createElement('canvas').getContext('webgl2');
    if (!probe) throw new Error('this browser has no WebGL2');
    probe.getExtension('WEBGL_lose_context')?.loseContext();
    const program = await loadProgram('stage.wasm');
    const frame = Object.assign(document.createElement('iframe'), { title: 'Picture of the ring', inert: true });
    frame.start = (run, wake) => {
      draw = undefined;
      byId('stage').removeAttribute('data-live');
      run(program, { connect: receive => connect(receive, wake) }).catch(fail);
    };
    frame.srcdoc = `<!doctype html><style>body { background: none !important }</style><body><script>${scriptFor(stageMain)}</scr` + 'ipt>';
    byId('stage').replaceChildren(frame);
  })().catch(fail);
  return scene => {
    latest = scene;
    draw?.(scene);
  };
}

/** @param {unknown} error */
function showFailure(error) {
  byId('app').hidden = byId('loading-progress').hidden = byId('playback').inert = byId('menu').inert = true;
  byId('loading').hidden = false;
  byId('loading').role = 'alert';
  byId('loading-text').textContent = `Ringroad cannot run: ${reasonOf(error)}. Reload the page to try again.`;
}

/** @returns {Promise<Engine>} */
async function startPage() {
  if (typeof WebAssembly === 'undefined' || typeof DecompressionStream === 'undefined') {
    throw new Error('this browser is too old, or has WebAssembly switched off');
  }
  const program = await loadProgram('page.wasm', share => { byId('loading-progress').value = share; });
  const workerAddress = URL.createObjectURL(new Blob([scriptFor(workerMain)], { type: 'text/javascript' }));
  const startWorker = () => {
    const worker = new Worker(workerAddress);
    worker.postMessage(program);
    return worker;
  };
  installGo();
  return new Promise((connect, reject) => {
    runGo(program, { connect, startWorker, save, savePicture, showScene: startStage() }).catch(error => {
      showFailure(error);
      reject(error);
    });
  });
}

const started = startPage();
started.catch(showFailure);
window.ringroad = scriptingInterface(started);
