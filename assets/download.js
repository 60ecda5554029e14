// Hands a file to the browser.

/** @param {BlobPart[]} parts @param {string} type @param {string} name */
function save(parts, type, name) {
  const href = URL.createObjectURL(new Blob(parts, { type }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}
