// Runs a Go program. The page, the stage and the worker each have a copy, in one
// scope with installGo, which is the toolchain's wasm_exec.js.

/**
 * Go turns an exception from a method into a panic, which it can recover from. One from a
 * property would unwind through Go's runtime and wreck it, so it is reported here instead.
 * @param {Function} access
 * @returns {(target: unknown, key: string | number, value?: unknown) => unknown}
 */
const reporting = access => (target, key, value) => {
  try {
    return access(target, key, value);
  } catch (error) {
    reportError(new Error(`the property ${key} threw: ${reasonOf(error)}`, { cause: error }));
    return undefined;
  }
};

/**
 * Runs a Go program until it ends. It finds its host in the global ringroadHost.
 * @param {ArrayBuffer} bytes
 * @param {object} host
 * @returns {Promise<never>}
 */
async function runGo(bytes, host) {
  installGo({
    apply: Reflect.apply,
    construct: Reflect.construct,
    deleteProperty: Reflect.deleteProperty,
    get: reporting((target, key) => Reflect.get(target, key)),
    set: reporting(Reflect.set),
  });
  const go = new Go();
  const { instance } = await WebAssembly.instantiate(bytes, go.importObject);
  globalThis.ringroadHost = host;
  await go.run(instance);
  throw new Error('its program stopped unexpectedly');
}

/** An error from another frame is no instance of this one's Error. @param {any} error @returns {string} */
const reasonOf = error => String(error?.message ?? error);
