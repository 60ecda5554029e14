// Lays out the picture of a pane as a list of marks, which svg.js and png.js write.

/**
 * @typedef {{x: number, y: number, width: number, height: number}} Box
 * @typedef {{fill: string, stroke?: string, width?: number, dashes?: number[], cap?: string, join?: string,
 *   opacity?: number}} Paint A colour may be 'none'.
 * @typedef {{kind: 'path', data: string, paint: Paint}} PathMark
 * @typedef {{kind: 'text', text: string, x: number, y: number, size: number, bold?: boolean, anchor?: string,
 *   upright?: boolean, paint: Paint}} TextMark Its stroke is a halo. Upright text is turned about the origin.
 * @typedef {{kind: 'image', canvas: HTMLCanvasElement, box: Box}} ImageMark
 * @typedef {{kind: 'group', x?: number, y?: number, scale?: number, clip?: Box, marks: Mark[]}} GroupMark
 * @typedef {PathMark | TextMark | ImageMark | GroupMark} Mark
 * @typedef {{title: string, link: string, font: string, width: number, height: number, marks: Mark[]}} Picture
 */

// Drawing programs do not know the page's system-ui.
const pictureFont = 'Arial, "Liberation Sans", Helvetica, sans-serif';
const pictureMargin = 12;

/** @param {Box} box @param {string} fill @returns {PathMark} */
const boxMark = ({ x, y, width, height }, fill) =>
  ({ kind: 'path', data: `M${x} ${y}h${width}v${height}h${-width}z`, paint: { fill } });

/** @param {CSSStyleDeclaration} style @returns {Paint} */
const paintOf = style => ({
  fill: style.fill,
  stroke: style.stroke,
  width: parseFloat(style.strokeWidth),
  dashes: (style.strokeDasharray.match(/[\d.]+/g) ?? []).map(Number),
  cap: style.strokeLinecap,
  join: style.strokeLinejoin,
  opacity: Number(style.opacity),
});

/** @param {Element} element A part of a figure. @returns {Mark[]} */
function marksOf(element) {
  const number = name => Number(element.getAttribute(name));
  const style = getComputedStyle(element);
  switch (element.localName) {
    case 'path': {
      const data = element.getAttribute('d');
      return data ? [{ kind: 'path', data, paint: paintOf(style) }] : [];
    }
    case 'text':
      return [{
        kind: 'text', text: element.textContent, x: number('x'), y: number('y'), paint: paintOf(style),
        size: parseFloat(style.fontSize), bold: Number(style.fontWeight) >= 600, anchor: style.textAnchor,
        upright: element.classList.contains('upright'),
      }];
    case 'svg': { // the plot, which clips
      const clip = { x: number('x'), y: number('y'), width: number('width'), height: number('height') };
      return [{ kind: 'group', clip, marks: marksWithin(element) }];
    }
    default:
      return marksWithin(element);
  }
}

/** @param {Element} parent @returns {Mark[]} */
const marksWithin = parent => [...parent.children].flatMap(marksOf);

/** @param {HTMLElement} pane @param {number} top @returns {GroupMark & Box} Its figure, enlarged for a page. */
function figureMark(pane, top) {
  const figure = /** @type {SVGSVGElement} */ (pane.querySelector('.pane-figure > svg'));
  const marks = marksWithin(figure);
  const canvas = pane.querySelector('canvas:not([hidden])');
  if (canvas) marks.unshift({ kind: 'image', canvas, box: marks.find(mark => mark.clip).clip });
  const scale = 1.5;
  const { width, height } = figure.viewBox.baseVal;
  return { kind: 'group', x: pictureMargin, y: top, width: scale * width, height: scale * height, scale, marks };
}

/** Sets the key and the captions in lines below a figure. */
class PictureFoot {
  /** @type {Mark[]} */
  marks = [];
  x = pictureMargin;
  size = 14;
  ruler = document.createElement('canvas').getContext('2d');

  /** @param {Box} figure @param {string} ink */
  constructor(figure, ink) {
    this.y = figure.y + figure.height;
    this.right = figure.x + figure.width;
    this.ink = ink;
    this.ruler.font = `${this.size}px ${pictureFont}`;
  }

  newLine() {
    this.x = pictureMargin;
    this.y += 20;
  }

  /** Begins a new line, unless this one has room. @param {string} text @param {number} besides */
  makeRoom(text, besides) {
    if (this.x > pictureMargin && !this.fits(text, besides)) this.newLine();
  }

  /** @param {string} text @param {number} [besides] @returns {boolean} */
  fits(text, besides = 0) {
    return this.x + besides + this.ruler.measureText(text).width <= this.right;
  }

  /** @param {string} text @param {number} [gap] The room to leave after it. */
  write(text, gap = 0) {
    this.marks.push({ kind: 'text', text, x: this.x, y: this.y, size: this.size, paint: { fill: this.ink } });
    this.x += this.ruler.measureText(text).width + gap;
  }

  /** @param {Element} entry */
  addKeyEntry(entry) {
    this.makeRoom(entry.textContent, 22);
    this.marks.push({ kind: 'group', x: this.x, y: this.y - 11, marks: marksWithin(entry.querySelector('svg')) });
    this.x += 22;
    this.write(entry.textContent, 14);
  }

  /** @param {Element} scale */
  addScale(scale) {
    const [low, bar, high] = scale.children;
    const colours = getComputedStyle(bar).backgroundImage.match(/rgb\(.*?\)/g);
    this.makeRoom(scale.textContent, 20 * colours.length + 8);
    this.write(low.textContent, 4);
    for (const colour of colours) {
      this.marks.push(boxMark({ x: this.x, y: this.y - 11, width: 20, height: 12 }, colour));
      this.x += 20;
    }
    this.x += 4;
    this.write(high.textContent);
  }

  /** @param {string} text */
  addParagraph(text) {
    const words = text.split(' ');
    while (words.length > 0) {
      if (this.x > pictureMargin) this.newLine();
      let line = words.shift();
      while (words.length > 0 && this.fits(`${line} ${words[0]}`)) line += ` ${words.shift()}`;
      this.write(line);
    }
  }
}

/**
 * @param {HTMLElement} pane @param {string} link @param {string} settings
 * @returns {Picture} Its title, figure, key, notes and settings.
 */
function pictureOf(pane, link, settings) {
  const { color: ink, backgroundColor: ground } = getComputedStyle(pane);
  const title = pane.querySelector('.pane-name').textContent;
  const heading = { kind: 'text', text: title, x: pictureMargin, y: 24, size: 18, bold: true, paint: { fill: ink } };
  const figure = figureMark(pane, 34);

  const foot = new PictureFoot(figure, ink);
  foot.newLine();
  for (const entry of pane.querySelectorAll('.pane-key:not([hidden]) > span')) foot.addKeyEntry(entry);
  for (const scale of pane.querySelectorAll('.pane-scale:not([hidden])')) foot.addScale(scale);
  for (const words of pane.querySelectorAll('.pane-caption:not(:empty), .pane-note:not([hidden])')) {
    foot.addParagraph(words.textContent);
  }
  foot.addParagraph(settings);

  const width = Math.ceil(foot.right) + pictureMargin;
  const height = Math.ceil(foot.y) + pictureMargin;
  const marks = [boxMark({ x: 0, y: 0, width, height }, ground), heading, figure, ...foot.marks];
  return { title, link, font: pictureFont, width, height, marks };
}
