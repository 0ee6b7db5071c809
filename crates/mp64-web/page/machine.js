// The script's side of src/browser/: the module's exports, and what it imports.

/**
 * @typedef {object} Exports
 * @property {WebAssembly.Memory} memory
 * @property {(length: number) => number} reserve
 * @property {() => void} start
 * @property {() => void} replay
 * @property {(seed: number) => void} seed_random
 * @property {() => number} advance
 * @property {() => number} time
 * @property {() => void} draw
 * @property {() => void} enter
 * @property {() => void} type_key
 * @property {() => void} interrupt
 * @property {(usage: number, isDown: boolean) => void} key
 * @property {(player: number, isConnected: boolean) => void} pad
 * @property {(player: number, button: number, isDown: boolean) => void} pad_button
 * @property {(button: number, isDown: boolean) => void} mouse_button
 * @property {(x: number, y: number) => void} point
 * @property {(notches: number) => void} scroll
 * @property {() => void} release_all
 *
 * @typedef {Exports & { send: (data: Uint8Array | string) => void }} Machine
 *
 * @typedef {object} Devices
 * @property {import("./console.js").Console} console
 * @property {import("./screen.js").Monitor} monitor
 * @property {import("./speakers.js").Speakers} speakers
 * @property {import("./saves.js").Saves} saves
 */

/** By the number that `advance` gives. */
export const ACTIVITIES = ["working", "playing", "asking", "ended"];

/**
 * @param {ArrayBuffer} module
 * @param {Devices} devices
 * @returns {Promise<Machine>}
 */
export async function instantiate(module, { console, monitor, speakers, saves }) {
  /** @type {(at: number, length: number) => Uint8Array<ArrayBuffer>} */
  const bytes = (at, length) => new Uint8Array(exports.memory.buffer, at >>> 0, length);
  /** @type {(at: number, length: number) => string} */
  const text = (at, length) => new TextDecoder().decode(bytes(at, length));
  /** @type {Machine["send"]} */
  const send = (data) => {
    const sent = typeof data === "string" ? new TextEncoder().encode(data) : data;
    bytes(exports.reserve(sent.length), sent.length).set(sent);
  };
  /** @param {() => void} act */
  const attempt = (act) => {
    try {
      act();
      return true;
    } catch (error) {
      send(`the browser's storage: ${error instanceof Error ? error.message : error}`);
      return false;
    }
  };
  /** @type {Record<string, (at: number, length: number, rows: number) => unknown>} */
  const page = {
    print: (at, length) => console.print(bytes(at, length)),
    complain: (at, length) => console.complain(text(at, length)),
    ask: (at, length) => console.ask(text(at, length)),
    play: (at, count) => speakers.play(new Int16Array(exports.memory.buffer, at >>> 0, 2 * count)),
    show: (at, columns, rows) => monitor.show(bytes(at, 4 * columns * rows), columns, rows),
    load_saves: () => attempt(() => send(saves.load())),
    keep_saves: (at, length) => attempt(() => saves.keep(bytes(at, length))),
  };
  const { instance } = await WebAssembly.instantiate(module, { page });
  const exports = /** @type {Exports} */ (/** @type {unknown} */ (instance.exports));
  return { ...exports, send };
}
