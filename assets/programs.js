// Reads the wasm programs: from beside the page, or from within it if this is the single file.

/** A sandbox without allow-same-origin makes a page a stranger to its own host. */
const withoutOrigin = window.origin === 'null';

/**
 * @param {string} name
 * @param {(share: number) => void} [onProgress]
 * @returns {Promise<ArrayBuffer>}
 */
async function loadProgram(name, onProgress) {
  const embedded = byId(name);
  if (!embedded && location.protocol === 'file:') {
    throw new Error('index.html needs a web server. To run from disk, open ringroad.html instead');
  }
  const packed = embedded ? decodeBase64(embedded.textContent) : await download(files[name], onProgress);
  const bytes = await unpack(packed).catch(() => new ArrayBuffer(0));
  if (!WebAssembly.validate(bytes)) throw new Error(`${name} is damaged or cut short`);
  return bytes;
}

/** Some hosts unpack .gz files on the way. @param {Blob} packed @returns {Promise<ArrayBuffer>} */
async function unpack(packed) {
  const [first, second] = new Uint8Array(await packed.slice(0, 2).arrayBuffer());
  if (first !== 0x1f || second !== 0x8b) return packed.arrayBuffer();
  return new Response(packed.stream().pipeThrough(new DecompressionStream('gzip'))).arrayBuffer();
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
  const unfetched = (/** @type {string} */ why) => new Error(`${file} could not be fetched (${why})`);
  const response = await fetch(file).catch(error => {
    throw unfetched(withoutOrigin
      ? 'the page is in a sandbox, which needs allow-same-origin; ringroad.html runs without it'
      : `the network failed, or the site's security policy forbids it: ${reasonOf(error)}`);
  });
  if (response.status === 404) throw unfetched('the server answered 404; the site may have been updated');
  if (!response.ok) throw unfetched(`the server answered ${response.status}`);
  return readBody(response, onProgress).catch(error => {
    throw unfetched(reasonOf(error));
  });
}

/**
 * @param {Response} response
 * @param {(share: number) => void} [onProgress]
 * @returns {Promise<Blob>}
 */
async function readBody(response, onProgress) {
  const total = Number(response.headers.get('content-length'));
  const reader = response.body.getReader();
  const chunks = [];
  let received = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    chunks.push(part.value);
    received += part.value.length;
    if (total) onProgress?.(Math.min(received / total, 1));
  }
  return new Blob(chunks);
}
