// A seeded monkey that uses the page through its own controls.

let monkeySeed = 1;
const chance = () => (monkeySeed = monkeySeed * 48271 % 2147483647) / 2147483647;
const anyOf = items => items[Math.floor(chance() * items.length)];
const usable = selector => [...(document.querySelector('dialog[open]') ?? document).querySelectorAll(selector)].filter(e => e.checkVisibility());

HTMLAnchorElement.prototype.click = () => {}; // nothing is downloaded

/** Formulas that work, that have no single steady flow, and that are in other units. */
const formulas = [
  'accel = a*(past(tanh(h - 2)) + 1 - v); a = 1', 'accel = k*(s - T*v) + (vl - v)/2; k = 0.3; T = 1.2 [0.5 to 3 s]',
  'accel = (25*tanh(h/2300) - v)/90', 'accel = 1', 'accel = -v', 'accel = sqrt(2 - h) - v', 'accel = v*(1 - v)*(v - h)', '',
];
const scraps = ['', '', '0', '9', '-', '*v', '(', 'past(h)', '\nq = 2', '#', '<b>', '"', '^9', '/0'];

/** Chooses from a menu. @param {HTMLSelectElement | undefined} menu @param {number} share How far down, from 0 to 1. */
function choose(menu, share) {
  if (!menu) return;
  menu.selectedIndex = Math.floor(share * menu.length);
  menu.dispatchEvent(new Event('change'));
}

/** Pastes a formula into the editor, or slips in the one that it holds. */
function editFormula() {
  const field = anyOf(usable('.formula'));
  if (!field) return;
  if (chance() < 0.4) {
    field.value = anyOf(formulas);
  } else {
    const from = Math.floor(chance() * field.value.length);
    field.setRangeText(anyOf(scraps), from, from + anyOf([0, 1]));
  }
  field.dispatchEvent(new Event('input'));
  field.dispatchEvent(new Event('blur')); // which does not wait for a pause in the typing
}

/** Drops a small recording of a ring, perhaps with a slip in it. */
function dropRecording() {
  const cars = 2 + Math.floor(4 * chance()), lap = anyOf([40, 1e6]);
  let text = anyOf(['id,time,x', 'id,frame,x', 'id,t,gap', '<b>,t,x']);
  for (let i = 0; i < 30 * cars; i++) {
    const car = i % cars, time = Math.floor(i / cars);
    text += `\n${car},${time},${((8 * car + 3 * time + Math.sin(time / 2 + car) + 1) % lap).toFixed(2)}${chance() < 0.002 ? anyOf(scraps) : ''}`;
  }
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([text], 'monkey.csv'));
  dispatchEvent(new DragEvent('drop', { dataTransfer }));
}

const antics = [
  () => chance() < 0.06 ? dropRecording() : anyOf(usable('#fit input, #fit button, #data button'))?.click(),
  () => chance() < 0.2 ? choose(usable('#control-law')[0], anyOf([0, 0.99, chance(), chance()])) : editFormula(),
  () => anyOf(usable('button, summary'))?.click(),
  () => anyOf(usable('#views button, #actions button, .pane button, dialog form button'))?.click(),
  () => {
    const slider = anyOf(usable('input[type=range]'));
    if (!slider) return;
    slider.value = Number(slider.min) + (slider.max - slider.min) * anyOf([0, 1, chance(), chance(), chance() / 4]);
    slider.dispatchEvent(new Event('input'));
  },
  () => choose(anyOf(usable('select')), chance()),
  () => {
    const box = anyOf(usable('.control input[type=text], #assumed input'));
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
    const words = document.querySelector('main').textContent.replaceAll('gives no number (NaN)', '');
    const fault = document.getElementById('app').hidden ? 'the page stopped' : words.match(/.{0,60}(NaN|Inf\b|%!|internal error).{0,60}/)?.[0];
    if (fault || !ringroad.state().v.every(Number.isFinite)) return `${fault ?? 'a speed is not finite'} at ${location.hash}`;
  }
  return '';
}
