// Saves the picture of a pane.

/**
 * @param {HTMLElement} pane @param {string} link @param {string} settings @param {string} name
 * @param {'svg' | 'png'} format
 * @returns {Promise<void>} The pane is read at once, so the caller may then redraw it.
 */
async function savePicture(pane, link, settings, name, format) {
  const { classList } = document.documentElement;
  let picture;
  classList.add('saving');
  try {
    picture = pictureOf(pane, link, settings);
  } finally {
    classList.remove('saving');
  }
  if (format === 'svg') return save([svgOf(picture)], 'image/svg+xml', `${name}.svg`);
  return save([await pngOf(picture)], 'image/png', `${name}.png`);
}
