// Runs in the stage's frame, and fits Ebitengine to it. The page sends the program and a port, and
// then scenes through the port. In a sandbox the two documents may touch each other in no other way.

/**
 * Ebitengine asks for frames for ever, so its requests wait until there is something new to draw.
 * @returns {() => void} Lets a few frames through.
 */
function holdFrames() {
  const framesAfterWaking = 4;
  const request = requestAnimationFrame.bind(window);
  const waiting = [];
  let framesLeft = framesAfterWaking;
  window.requestAnimationFrame = callback => (framesLeft-- > 0 ? request(callback) : waiting.push(callback));
  return () => {
    framesLeft = framesAfterWaking;
    waiting.splice(0).forEach(request);
  };
}

/**
 * Ebitengine reads the screen's density only once, but follows the size of the body. So it is told
 * to ignore the density, the body is measured out in device pixels, and the canvas fills the frame.
 */
function fitToDevicePixels() {
  document.documentElement.style.overflow = 'hidden';
  document.body.style.width = `${Math.max(Math.round(innerWidth * devicePixelRatio), 1)}px`;
  document.body.style.height = `${Math.max(Math.round(innerHeight * devicePixelRatio), 1)}px`;
  const canvas = document.querySelector('canvas');
  if (canvas) canvas.style.position = 'fixed';
}

/** @param {ArrayBuffer} program @param {MessagePort} port */
function runStage(program, port) {
  /** @param {StageNews} news */
  const tell = news => port.postMessage(news);
  const wake = holdFrames();

  // Ebitengine polls gamepads in every frame, which throws where a host forbids them.
  navigator.getGamepads = () => [];

  addEventListener('resize', () => {
    fitToDevicePixels();
    wake();
  });

  // Ebitengine would reload the frame behind the page's back.
  addEventListener('webglcontextlost', event => {
    event.stopPropagation();
    tell({ state: 'lost' });
  }, { capture: true });

  /** @param {(scene: Uint8Array) => void} receive */
  const connect = receive => {
    fitToDevicePixels();
    document.body.style.background = 'none'; // it is black until Ebitengine's first frame
    let density = devicePixelRatio;
    port.onmessage = ({ data: scene }) => {
      // A move to another screen resizes nothing, but the page notices it and sends a scene.
      if (density !== devicePixelRatio) dispatchEvent(new Event('resize'));
      density = devicePixelRatio;
      receive(scene);
      wake();
    };
    tell({ state: 'listening' });
  };
  const drawn = () => tell({ state: 'drawing' });
  runGo(program, { connect, drawn }).catch(error => tell({ state: 'failed', reason: reasonOf(error) }));
}

addEventListener('message', ({ source, data, ports }) => {
  if (source === parent && ports.length === 1) runStage(data, ports[0]);
});
