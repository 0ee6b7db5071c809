// Each key goes to the input device by its position, and to KEY as what an xterm would send.

/** @type {(prefix: string, names: Iterable<string | number>) => string} */
const series = (prefix, names) => Array.from(names, (name) => prefix + name).join(" ");

/** Runs of keys, each with the USB HID usage of its first. @type {[number, string][]} */
const RUNS = [
  [0x04, `${series("Key", "ABCDEFGHIJKLMNOPQRSTUVWXYZ")} ${series("Digit", "1234567890")}`],
  [0x28, "Enter Escape Backspace Tab Space Minus Equal BracketLeft BracketRight Backslash"],
  [0x33, "Semicolon Quote Backquote Comma Period Slash CapsLock"],
  [0x3a, `${series("F", "123456789")} F10 F11 F12 PrintScreen ScrollLock Pause`],
  [0x49, "Insert Home PageUp Delete End PageDown ArrowRight ArrowLeft ArrowDown ArrowUp NumLock"],
  [0x54, series("Numpad", ["Divide", "Multiply", "Subtract", "Add", "Enter", ..."1234567890"])],
  [0x63, "NumpadDecimal IntlBackslash ContextMenu Power NumpadEqual"],
  [0xe0, "ControlLeft ShiftLeft AltLeft MetaLeft ControlRight ShiftRight AltRight MetaRight"],
];

const USAGES = new Map(
  RUNS.flatMap(([first, codes]) => codes.split(" ").map((code, at) => [code, first + at])),
);

/** @type {Record<string, string>} */
const CONTROL_KEYS = { Enter: "\r", Backspace: "\x7f", Escape: "\x1b", Tab: "\t" };

/** A sequence's number and last character. @type {Record<string, string>} */
// biome-ignore format: a table
const SEQUENCES = {
  ArrowUp: "1A", ArrowDown: "1B", ArrowRight: "1C", ArrowLeft: "1D", Home: "1H", End: "1F",
  Insert: "2~", Delete: "3~", PageUp: "5~", PageDown: "6~",
  F1: "1P", F2: "1Q", F3: "1R", F4: "1S", F6: "17~", F7: "18~", F8: "19~", F9: "20~", F10: "21~",
};

/** @typedef {{ code: string, key: string, shiftKey?: boolean }} Stroke */

/** @param {Stroke} stroke */
function typed({ key, shiftKey }) {
  const sequence = SEQUENCES[key];
  if (key === "Tab" && shiftKey) return "\x1b[Z";
  if (!sequence) return CONTROL_KEYS[key] ?? ([...key].length === 1 ? key : "");
  const [number, last] = [sequence.slice(0, -1), sequence.slice(-1)];
  if (shiftKey) return `\x1b[${number};2${last}`;
  return last === "~" ? `\x1b[${sequence}` : `\x1b${"PQRS".includes(last) ? "O" : "["}${last}`;
}

/**
 * @param {import("./machine.js").Machine} machine
 * @param {Stroke} stroke
 * @param {boolean} isDown
 */
export function strike(machine, stroke, isDown) {
  const [usage, text] = [USAGES.get(stroke.code), typed(stroke)];
  if (usage) machine.key(usage, isDown);
  if (isDown && text) {
    machine.send(text);
    machine.type_key();
  }
}

/** @param {KeyboardEvent} event */
function isForBrowser(event) {
  const composes = event.getModifierState("AltGraph");
  const isShortcut = (event.ctrlKey || event.metaKey || event.altKey) && !composes;
  return isShortcut || ["F5", "F11", "F12"].includes(event.key);
}

/**
 * @param {import("./machine.js").Machine} machine
 * @param {() => boolean} isPlaying
 */
export function connectKeyboard(machine, isPlaying) {
  /** @param {KeyboardEvent} event */
  const press = (event) => {
    if (!isPlaying()) return;
    if (isForBrowser(event)) return strike(machine, { code: event.code, key: "" }, true);
    event.preventDefault();
    strike(machine, event, true);
  };
  addEventListener("keydown", press, { capture: true });
  addEventListener("keyup", (event) => strike(machine, event, false));
}
