// The page's side of the worker: loads its program, and starts it.

/** @param {string} source @returns {string} */
const scriptAddress = source => URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));

/** A strict policy allows only a file, and a page with no origin may start only a blob. @returns {string} */
function workerAddress() {
  const embedded = byId('worker.js');
  if (embedded) return scriptAddress(embedded.textContent);
  const address = new URL(files['worker.js'], document.baseURI).href;
  return withoutOrigin ? scriptAddress(`importScripts(${JSON.stringify(address)})`) : address;
}

/**
 * @typedef {object} WorkerHost
 * @property {(settled: (reason?: string) => void) => void} loadWorker Gives a reason if it fails.
 * @property {() => Worker} startWorker Works once the program is loaded.
 */

/** @returns {WorkerHost} */
function workerHost() {
  const address = workerAddress();
  /** @type {ArrayBuffer | undefined} */
  let program;
  return {
    loadWorker(settled) {
      loadProgram('worker.wasm').then(bytes => {
        program = bytes;
        settled();
      }, error => settled(reasonOf(error)));
    },
    startWorker() {
      const worker = new Worker(address);
      worker.postMessage(program);
      return worker;
    },
  };
}
