// Hands a file to the browser. A sandbox can forbid that without telling the page, so a note
// follows every download, and leads to a window from which the file can be copied instead.

/** A box with more text than this is slow. Copy still takes the whole. */
const longestPreview = 20000;

/** The last file that was handed over. It has no blob if it lies on the host. @type {{name: string, blob?: Blob}} */
let lastFile = { name: '' };

/** The whole text of the file on show. */
let unsavedText = '';

/** @param {BlobPart[]} parts @param {string} type @param {string} name */
function save(parts, type, name) {
  const blob = new Blob(parts, { type });
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
  afterDownload({ name, blob });
}

/** Only frames of the page's own origin can be read, so false means "not known". @returns {boolean} */
function downloadsAreForbidden() {
  for (let frame = frameElement; frame; frame = frame.ownerDocument.defaultView.frameElement) {
    if (frame.hasAttribute('sandbox') && !frame.sandbox.contains('allow-downloads')) return true;
  }
  return false;
}

/** @param {typeof lastFile} file */
function afterDownload(file) {
  lastFile = file;
  if (downloadsAreForbidden()) {
    showUnsaved('The page round Ringroad forbids downloads.');
    return;
  }
  document.querySelector('dialog[open] .save-row')?.append(byId('save-note'));
  byId('save-note').hidden = false;
  byId('save-note-text').textContent = `Asked the browser to save ${file.name}.`;
  byId('save-note').scrollIntoView({ block: 'nearest' });
}

/** @param {string} why @returns {Promise<void>} */
async function showUnsaved(why) {
  const { name, blob } = lastFile;
  const isPicture = blob?.type === 'image/png';
  const isText = Boolean(blob) && !isPicture;
  unsavedText = isText ? await blob.text() : '';
  const cut = unsavedText.length > longestPreview;
  byId('unsaved-text').value = unsavedText.slice(0, longestPreview) + (cut ? '…' : '');
  if (isPicture) await paintUnsaved(blob);

  let advice = '';
  if (isText) advice = `Copy the text, paste it into an editor, and save it as ${name}.`;
  if (isPicture) advice = 'Right-click the picture to copy it, or take a screenshot.';
  byId('unsaved-why').textContent = `${why} ${advice}`;
  byId('unsaved-text').hidden = !isText;
  byId('unsaved-copying').hidden = !isText;
  byId('unsaved-copied').textContent = '';
  byId('unsaved-picture').hidden = !isPicture;
  byId('unsaved-address').value = location.href;
  byId('unsaved').showModal();
}

/** A canvas needs no address, which a strict policy would refuse. @param {Blob} blob @returns {Promise<void>} */
async function paintUnsaved(blob) {
  const picture = await createImageBitmap(blob);
  const canvas = byId('unsaved-picture');
  canvas.width = picture.width;
  canvas.height = picture.height;
  canvas.getContext('2d').drawImage(picture, 0, 0);
}

/** Unlike navigator.clipboard, the copy command needs no permission from the page round a frame. */
function copyUnsaved() {
  byId('unsaved-text').select();
  if (!document.execCommand('copy')) byId('unsaved-copied').textContent = 'Press Ctrl+C or ⌘C to copy it.';
}

/** @param {ClipboardEvent} event */
function copyWholeText(event) {
  const box = byId('unsaved-text');
  if (box.selectionEnd - box.selectionStart < box.value.length) return;
  event.clipboardData.setData('text/plain', unsavedText);
  event.preventDefault();
  byId('unsaved-copied').textContent = 'Copied.';
}

function offerWaysRoundABlockedDownload() {
  const note = byId('save-note');
  byId('save-missing').addEventListener('click', () => showUnsaved('A course page can forbid downloads.'));
  byId('offline-link').addEventListener('click', () => afterDownload({ name: 'ringroad.html' }));
  byId('unsaved-copy').addEventListener('click', copyUnsaved);
  byId('unsaved-text').addEventListener('copy', copyWholeText);
  byId('unsaved-address').addEventListener('focus', event => event.target.select());
  document.addEventListener('close', event => {
    if (event.target.contains(note)) note.hidden = true;
  }, { capture: true });
}
