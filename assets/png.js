// Paints a picture straight on a canvas. Loading its SVG as an image would be shorter, but a host's policy may forbid it.

/** @param {CanvasRenderingContext2D} pen @param {Paint} paint @returns {{filled: boolean, stroked: boolean}} */
function dipPen(pen, { fill, stroke = 'none', width = 1, dashes = [], cap = 'butt', join = 'miter', opacity = 1 }) {
  Object.assign(pen, { lineWidth: width, lineCap: cap, lineJoin: join, miterLimit: 4, globalAlpha: opacity });
  pen.setLineDash(dashes);
  const filled = fill !== 'none';
  const stroked = stroke !== 'none';
  if (filled) pen.fillStyle = fill;
  if (stroked) pen.strokeStyle = stroke;
  return { filled, stroked };
}

/** @param {CanvasRenderingContext2D} pen @param {PathMark} mark */
function paintPath(pen, { data, paint }) {
  // A dot is a stroke of no length, which a canvas may drop.
  const path = new Path2D(data.replace(/h0(?![\d.])/g, 'h0.01'));
  const { filled, stroked } = dipPen(pen, paint);
  if (filled) pen.fill(path);
  if (stroked) pen.stroke(path);
}

/** @param {CanvasRenderingContext2D} pen @param {TextMark} mark @param {string} font */
function paintText(pen, { text, x, y, size, bold, anchor = 'start', upright, paint }, font) {
  pen.font = `${bold ? 'bold' : 'normal'} ${size}px ${font}`;
  pen.textRendering = 'geometricPrecision'; // letters keep their places when enlarged
  pen.textAlign = anchor === 'middle' ? 'center' : anchor;
  if (upright) pen.rotate(-Math.PI / 2);
  const { stroked } = dipPen(pen, paint);
  if (stroked) pen.strokeText(text, x, y);
  pen.fillText(text, x, y);
}

/** @param {CanvasRenderingContext2D} pen @param {ImageMark} mark */
function paintImage(pen, { canvas, box }) {
  pen.drawImage(canvas, box.x, box.y, box.width, box.height);
}

/** @param {CanvasRenderingContext2D} pen @param {GroupMark} group @param {string} font */
function paintGroup(pen, { x = 0, y = 0, scale = 1, clip, marks }, font) {
  pen.transform(scale, 0, 0, scale, x, y);
  if (clip) {
    pen.beginPath();
    pen.rect(clip.x, clip.y, clip.width, clip.height);
    pen.clip();
  }
  const painters = { path: paintPath, text: paintText, image: paintImage, group: paintGroup };
  for (const mark of marks) {
    pen.save();
    painters[mark.kind](pen, mark, font);
    pen.restore();
  }
}

/** @param {Picture} picture @returns {Promise<Blob>} With three pixels for each of the picture's. */
async function pngOf({ font, width, height, marks }) {
  const scale = 3;
  const canvas = Object.assign(document.createElement('canvas'), { width: scale * width, height: scale * height });
  paintGroup(canvas.getContext('2d'), { kind: 'group', scale, marks }, font);
  const file = await new Promise(done => canvas.toBlob(done));
  if (!file) throw new Error('the browser could not make a PNG of this size');
  return file;
}
