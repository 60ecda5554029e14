// Writes a picture as SVG that Inkscape reads as a browser does: images by xlink:href, and clipping by clipPath.

// A label in a formula may hold characters that XML forbids even when escaped.
const notInXml = /[\p{Cc}\p{Noncharacter_Code_Point}]/gu;

/** @param {unknown} text @returns {string} */
const xmlEscaped = text => String(text).replace(notInXml, ' ').replace(/[&<>"]/g, letter => `&#${letter.charCodeAt(0)};`);

/**
 * @param {string} tag
 * @param {Record<string, unknown>} attributes Those that are undefined are left out.
 * @param {string} [content]
 * @returns {string}
 */
function xmlElement(tag, attributes, content = '') {
  const pairs = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${xmlEscaped(value)}"`);
  return `<${tag}${pairs.join('')}>${content}</${tag}>\n`;
}

/** @param {Paint} paint @returns {Record<string, unknown>} */
function svgPaint({ fill, stroke = 'none', width, dashes, cap, join, opacity }) {
  const filled = { fill, opacity: opacity < 1 ? opacity : undefined };
  if (stroke === 'none') return filled;
  return {
    ...filled, stroke, 'stroke-width': width, 'stroke-dasharray': dashes.join(' ') || undefined,
    'stroke-linecap': cap, 'stroke-linejoin': join,
  };
}

/** @param {TextMark} mark @returns {string} */
function svgText({ text, x, y, size, bold, anchor, upright, paint }) {
  const attributes = {
    x, y, 'font-size': size, 'font-weight': bold ? 'bold' : undefined, 'text-anchor': anchor,
    transform: upright ? 'rotate(-90)' : undefined, ...svgPaint(paint),
  };
  if (attributes.stroke) attributes['paint-order'] = 'stroke';
  return xmlElement('text', attributes, xmlEscaped(text));
}

/** @param {Picture} picture @returns {string} */
function svgOf({ title, link, font, width, height, marks }) {
  const clipPaths = [];
  /** @param {Box} box @returns {string} */
  const clipTo = box => {
    const id = `plot${clipPaths.length}`;
    clipPaths.push(xmlElement('clipPath', { id }, xmlElement('rect', box)));
    return `url(#${id})`;
  };
  const writers = {
    path: ({ data, paint }) => xmlElement('path', { d: data, ...svgPaint(paint) }),
    text: svgText,
    image: ({ canvas, box }) =>
      xmlElement('image', { ...box, preserveAspectRatio: 'none', 'xlink:href': canvas.toDataURL() }),
    group: ({ x = 0, y = 0, scale = 1, clip, marks }) => {
      const transform = `translate(${x} ${y}) scale(${scale})`;
      return xmlElement('g', { transform, 'clip-path': clip && clipTo(clip) }, write(marks));
    },
  };
  /** @param {Mark[]} marks @returns {string} */
  const write = marks => marks.map(mark => writers[mark.kind](mark)).join('');

  const drawing = write(marks);
  const head = [
    xmlElement('title', {}, xmlEscaped(title)),
    xmlElement('desc', {}, xmlEscaped(link)),
    xmlElement('defs', {}, clipPaths.join('')),
  ];
  const root = {
    xmlns: 'http://www.w3.org/2000/svg', 'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    width, height, viewBox: `0 0 ${width} ${height}`, 'font-family': font, 'text-rendering': 'geometricPrecision',
  };
  return `<?xml version="1.0" encoding="UTF-8"?>\n${xmlElement('svg', root, head.join('') + drawing)}`;
}
