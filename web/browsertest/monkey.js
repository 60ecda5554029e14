// A seeded monkey that uses the page through its own controls.

let monkeySeed = 1;
const chance = () => (monkeySeed = monkeySeed * 48271 % 2147483647) / 2147483647;
const anyOf = items => items[Math.floor(chance() * items.length)];
const usable = selector => [...(document.querySelector('dialog[open]') ?? document).querySelectorAll(selector)].filter(e => e.checkVisibility());

HTMLAnchorElement.prototype.click = () => {}; // nothing is downloaded

const antics = [
  () => anyOf(usable('button, summary'))?.click(),
  () => anyOf(usable('#views button, #actions button, .pane button, dialog form button'))?.click(),
  () => {
    const slider = anyOf(usable('input[type=range]'));
    if (!slider) return;
    slider.value = Number(slider.min) + (slider.max - slider.min) * anyOf([0, 1, chance(), chance(), chance() / 4]);
    slider.dispatchEvent(new Event('input'));
  },
  () => {
    const menu = anyOf(usable('select'));
    if (!menu) return;
    menu.selectedIndex = Math.floor(chance() * menu.length);
    menu.dispatchEvent(new Event('change'));
  },
  () => {
    const box = anyOf(usable('.control input[type=text]'));
    if (!box) return;
    box.value = anyOf(['', '0', '2', '0,5', '20', '150', '-1', '1e999', '<b>', '1:0.5:2', String(chance())]);
    box.dispatchEvent(new Event('change'));
  },
  () => {
    const target = anyOf(usable('.pane-body, #ring-input, #detector'));
    if (!target) return;
    const { x, y, width, height } = target.getBoundingClientRect();
    for (const type of ['pointerdown', 'pointermove', anyOf(['pointerup', 'pointercancel']), 'click']) {
      target.dispatchEvent(new PointerEvent(type, { clientX: x + chance() * width, clientY: y + chance() * height, button: 0 }));
    }
  },
  () => {
    const key = anyOf([' ', 'l', 'p', 's', 'k', 'r', 'ArrowLeft', 'ArrowRight']);
    for (const type of ['keydown', 'keyup']) document.getElementById('ring-input').dispatchEvent(new KeyboardEvent(type, { key }));
  },
];

/** Acts so many times, with a frame after every few. @param {number} count @returns {Promise<string>} The first fault, or "". */
async function monkey(count) {
  for (let i = 0; i < count; i++) {
    anyOf(antics)();
    if (chance() < 0.25) await new Promise(requestAnimationFrame);
    const fault = document.getElementById('app').hidden ? 'the page stopped' : document.querySelector('main').textContent.match(/.{0,60}(NaN|Inf\b|%!|internal error).{0,60}/)?.[0];
    if (fault || !ringroad.state().v.every(Number.isFinite)) return `${fault ?? 'a speed is not finite'} at ${location.hash}`;
  }
  return '';
}
