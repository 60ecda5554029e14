// Starts the three parts of Ringroad: the page, the stage that draws the ring, and the worker.
// The packer puts this file last in one scope with the page's other scripts, and with files,
// which gives the name on the host of each file that they ask for.

/** @param {unknown} error */
function showFailure(error) {
  document.querySelectorAll('dialog[open]').forEach(dialog => dialog.close());
  byId('app').hidden = true;
  byId('playback').inert = true;
  byId('menu').inert = true;
  byId('loading').hidden = false;
  byId('loading').setAttribute('role', 'alert');
  byId('loading-progress').hidden = true;
  byId('loading-text').textContent = `Ringroad cannot run: ${reasonOf(error)}. Reload the page to try again.`;
}

/** @returns {Promise<Engine>} */
async function startPage() {
  // The guard's own file may be the one that is missing.
  byId('unstarted').hidden = true;
  const program = await loadProgram('page.wasm', share => { byId('loading-progress').value = share; });
  const showScene = startStage(started);
  offerWaysRoundABlockedDownload();
  return new Promise((connect, reject) => {
    /** @param {string} reason */
    const fail = reason => reject(new Error(reason));
    runGo(program, { connect, fail, save, savePicture, showScene, ...workerHost() }).catch(error => {
      showFailure(error);
      reject(error);
    });
  });
}

const { refusal } = byId('loading').dataset; // guard.js has shown it
const started = refusal ? Promise.reject(new Error(refusal)) : startPage();
if (!refusal) started.catch(showFailure);
window.ringroad = scriptingInterface(started);
