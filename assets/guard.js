// Runs before the loader, and says why Ringroad cannot start where the loader itself could not.
// It is written in ES5, so that any browser can read it.

(function () {
  var box = document.getElementById('loading');
  var text = document.getElementById('loading-text');
  var progress = document.getElementById('loading-progress');

  /** The loader reads data-refusal, and does not start. @param {string} reason */
  function refuse(reason) {
    box.setAttribute('data-refusal', reason);
    box.setAttribute('role', 'alert');
    text.textContent = 'Ringroad cannot run: ' + reason + '.';
    progress.setAttribute('hidden', '');
  }

  /** Safari gained the last of these in 16.4, Chrome in 109 and Firefox in 113. @returns {boolean} */
  function isRecent() {
    return 'DecompressionStream' in window &&
      'MathMLElement' in window &&
      'HTMLDialogElement' in window &&
      'inert' in document.documentElement &&
      CSS.supports('width', '1cqmin') &&
      CSS.supports('height', '1dvh');
  }

  /** @returns {boolean} */
  function mayCompile() {
    var emptyModule = new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0]);
    try {
      return Boolean(new WebAssembly.Module(emptyModule));
    } catch (refusal) {
      return false;
    }
  }

  /** @returns {boolean} */
  function isStyled() {
    return getComputedStyle(box).getPropertyValue('--styled') !== '';
  }

  /** @param {string} file @returns {string} */
  function missing(file) {
    return 'its ' + file + ' did not load. The site may have been updated, so reload the page. ' +
      'If that does not help, the file is missing or a security policy forbids it';
  }

  document.getElementById('unstarted').setAttribute('hidden', '');
  text.textContent = 'Loading Ringroad\u2026';
  progress.removeAttribute('hidden');

  if (!isRecent()) {
    refuse('this browser is too old. It needs Safari 16.4, Chrome or Edge 109, Firefox 115, or a later one');
  } else if (!window.WebAssembly) {
    refuse('WebAssembly is switched off in this browser');
  } else if (!mayCompile()) {
    refuse("this site's security policy forbids WebAssembly. Its script-src needs 'wasm-unsafe-eval'");
  } else if (!isStyled()) {
    refuse(missing('style sheet'));
  } else {
    window.addEventListener('load', function () {
      if (!window.ringroad) refuse(missing('script'));
    });
  }
})();
