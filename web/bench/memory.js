// Runs before the page, in each of its documents, and lets memoryInUse see the wasm memory of all three parts.

/** Runs in the page, the stage and the worker. @param {string} part */
function reportMemory(part) {
  const instantiate = WebAssembly.instantiate, channel = new BroadcastChannel('memory');
  WebAssembly.instantiate = async (...args) => {
    const made = await instantiate(...args);
    setInterval(() => channel.postMessage([part, made.instance.exports.mem.buffer.byteLength]), 1000);
    return made;
  };
}

reportMemory(window === top ? 'page' : 'stage');
if (window === top) {
  const sizes = {};
  new BroadcastChannel('memory').onmessage = ({ data: [part, size] }) => { sizes[part] = size / 2 ** 20; };
  /** @returns {string} */
  window.memoryInUse = () => `${Object.values(sizes).reduce((a, b) => a + b).toFixed(0)} MB (${Object.entries(sizes).map(([part, size]) => `${part}: ${size.toFixed(0)}`).join(', ')})`;
  let workers = 0;
  window.Worker = class extends Worker {
    constructor(address) {
      const source = `(${reportMemory})('worker ${++workers}'); importScripts(${JSON.stringify(address)});`;
      super(URL.createObjectURL(new Blob([source], { type: 'text/javascript' })));
    }
  };
}
