// The page's side of the stage. Ebitengine takes over the document that it runs in, so it gets a
// frame of its own, which takes no input and holds no state. #stage has data-live while it draws.

/**
 * What stage.js tells the page.
 * @typedef {{state: 'listening' | 'drawing' | 'lost' | 'failed', reason?: string}} StageNews
 */

/** @returns {Promise<ArrayBuffer>} */
async function loadStage() {
  const probe = document.createElement('canvas').getContext('webgl2');
  if (!probe) throw new Error('this browser has no WebGL2');
  probe.getExtension('WEBGL_lose_context')?.loseContext();
  return loadProgram('stage.wasm');
}

/**
 * Puts a new frame on the stage. As a srcdoc, it is not subject to a host's rules on framing.
 * @param {ArrayBuffer} program
 * @returns {MessagePort}
 */
function openStageFrame(program) {
  const { port1, port2 } = new MessageChannel();
  const frame = document.createElement('iframe');
  frame.title = 'Picture of the ring';
  frame.inert = true;
  const embedded = byId('stage.js');
  const script = embedded ? `<script>${embedded.textContent}` : `<script src="${files['stage.js']}">`;
  frame.srcdoc = `<!doctype html><body>${script}<\/script>`;
  // A sandboxed frame has no origin that could be named.
  frame.addEventListener('load', () => frame.contentWindow.postMessage(program, '*', [port2]), { once: true });
  byId('stage').replaceChildren(frame);
  return port1;
}

/**
 * @param {Promise<unknown>} pageStarted The stage waits for this, so that it does not hold up the controls.
 * @returns {(scene: Uint8Array) => void} Shows a scene, now or once the stage runs.
 */
function startStage(pageStarted) {
  const stage = byId('stage');
  /** @type {Uint8Array | undefined} */
  let latest;
  /** @type {MessagePort | undefined} */
  let listener;

  const clear = () => {
    listener = undefined;
    stage.removeAttribute('data-live');
    stage.replaceChildren();
  };
  /** @param {unknown} error */
  const fail = error => {
    clear();
    byId('stage-note').textContent = `Plain picture: ${reasonOf(error)}.`;
    byId('stage-note').hidden = false;
  };
  /** @param {ArrayBuffer} program */
  const start = program => {
    const port = openStageFrame(program);
    port.onmessage = (/** @type {MessageEvent<StageNews>} */ { data: news }) => {
      if (news.state === 'listening') {
        listener = port;
        if (latest) port.postMessage(latest);
      } else if (news.state === 'drawing') {
        stage.setAttribute('data-live', '');
      } else if (news.state === 'lost') {
        port.close();
        clear();
        start(program);
      } else {
        port.close();
        fail(news.reason);
      }
    };
  };

  pageStarted.then(loadStage).then(start).catch(fail);
  return scene => {
    latest = scene;
    listener?.postMessage(scene);
  };
}
