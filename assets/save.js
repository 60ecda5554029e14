// Saves files for the page. A picture is a copy of the pane's own SVG, with its styles written in.

const drawnStyles = [
  'fill', 'stroke', 'stroke-width', 'stroke-dasharray', 'stroke-linecap', 'stroke-linejoin', 'opacity', 'paint-order', 'font-size', 'font-weight', 'text-anchor',
];

/** @param {SVGSVGElement} original @returns {SVGSVGElement} A copy that needs no style sheet. */
function standAlone(original) {
  const copy = /** @type {SVGSVGElement} */ (original.cloneNode(true));
  const copies = copy.querySelectorAll('path, text');
  original.querySelectorAll('path, text').forEach((element, i) => {
    const style = getComputedStyle(element);
    for (const name of drawnStyles) copies[i].setAttribute(name, style.getPropertyValue(name).replaceAll('px', ''));
    if (element.classList.contains('upright')) copies[i].setAttribute('transform', 'rotate(-90)');
    copies[i].removeAttribute('style');
  });
  return copy;
}

/**
 * Builds a picture of a pane: its title, figure, key, notes and the scenario's link.
 * @param {HTMLElement} pane @param {string} link
 * @returns {SVGSVGElement}
 */
function pictureOf(pane, link) {
  const add = (parent, tag, attributes) => {
    const element = parent.appendChild(tag instanceof Node ? tag : document.createElementNS('http://www.w3.org/2000/svg', tag));
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    return element;
  };
  const figure = pane.querySelector('.pane-figure svg');
  const frame = figure.getBoundingClientRect(), margin = 12, line = 20, top = 34;
  const { color, fontFamily } = getComputedStyle(pane);
  const picture = add(new DocumentFragment(), 'svg', { 'font-family': fontFamily, 'font-size': 14, fill: color });
  const title = pane.querySelector('h3').textContent;
  add(picture, 'title', {}).textContent = title;
  add(picture, 'desc', {}).textContent = link;
  add(picture, 'rect', { width: '100%', height: '100%', fill: getComputedStyle(pane).backgroundColor });
  add(picture, 'text', { x: margin, y: 24, 'font-size': 18, 'font-weight': 'bold' }).textContent = title;
  const canvas = pane.querySelector('canvas:not([hidden])');
  if (canvas) {
    const { x, y, width, height } = canvas.getBoundingClientRect();
    add(picture, 'image', { x: margin + x - frame.x, y: top + y - frame.y, width, height, preserveAspectRatio: 'none', href: canvas.toDataURL() });
  }
  add(picture, standAlone(figure), { x: margin, y: top, width: frame.width, height: frame.height });

  let x = margin, y = top + frame.height;
  const ruler = Object.assign(document.createElement('canvas').getContext('2d'), { font: `14px ${fontFamily}` });
  const newLine = () => { x = margin; y += line; };
  const write = (text, indent = 0) => {
    const width = indent + ruler.measureText(`${text} `).width;
    if (x > margin && x + width > frame.width + margin) newLine();
    add(picture, 'text', { x: x + indent, y }).textContent = text;
    x += width;
    return x - width;
  };
  newLine();
  for (const entry of pane.querySelectorAll('.pane-key:not([hidden]) > span')) {
    add(picture, standAlone(entry.querySelector('svg')), { x: write(entry.textContent, 22), y: y - 11, width: 16, height: 12 });
    x += 10;
  }
  const scale = pane.querySelector('.pane-scale:not([hidden])');
  if (scale) {
    write(scale.firstChild.textContent);
    scale.children[1].style.background.match(/rgb\(.*?\)/g).forEach(fill => add(picture, 'rect', { x: (x += 20) - 20, y: y - 11, width: 20, height: 12, fill }));
    write(scale.lastChild.textContent, 4);
  }
  for (const words of pane.querySelectorAll('.pane-caption, .pane-note:not([hidden])')) {
    if (x > margin) newLine();
    words.textContent.split(' ').forEach(word => write(word));
  }
  picture.setAttribute('width', Math.ceil(frame.width) + 2 * margin);
  picture.setAttribute('height', Math.ceil(y) + margin);
  return picture;
}

/** @param {HTMLElement} pane @param {string} link @param {string} name @param {'svg' | 'png'} format @returns {Promise<void>} */
async function savePicture(pane, link, name, format) {
  const text = new XMLSerializer().serializeToString(pictureOf(pane, link));
  if (format === 'svg') return save([text], 'image/svg+xml', `${name}.svg`);
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(text)}` });
  await image.decode();
  const canvas = Object.assign(document.createElement('canvas'), { width: 2 * image.width, height: 2 * image.height });
  canvas.getContext('2d').drawImage(image, 0, 0, canvas.width, canvas.height);
  save([await new Promise(done => canvas.toBlob(done))], 'image/png', `${name}.png`);
}
