// Saves the picture of a pane.

/**
 * @param {HTMLElement} pane @param {string} link @param {string} name @param {'svg' | 'png'} format
 * @returns {Promise<void>}
 */
async function savePicture(pane, link, name, format) {
  const picture = pictureOf(pane, link);
  if (format === 'svg') return save([svgOf(picture)], 'image/svg+xml', `${name}.svg`);
  return save([await pngOf(picture)], 'image/png', `${name}.png`);
}
