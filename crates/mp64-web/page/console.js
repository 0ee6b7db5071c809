// What the program prints, and the lines that are typed for it. All of it stays text.

import { element } from "./document.js";

/** How many characters the log keeps. */
const LOG_LENGTH = 50000;

/** A terminal's sequences and control characters, but for tab and line feed. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it is to find
const CONTROLS = /\x1b\[[0-?]*[ -/]*[@-~]|[\0-\x08\x0b-\x1f\x7f]/g;

export class Console {
  line = element("line", HTMLTextAreaElement);
  #panel = element("console", HTMLElement);
  #log = element("log", HTMLElement);
  #prompt = element("prompt", HTMLElement);
  #decoder = new TextDecoder();
  #unshown = "";
  #logLength = 0;
  #isAtLineStart = true;
  #isAsking = false;
  /** Entered, and not yet asked for. @type {string[]} */
  #ahead = [];
  /** @type {string[]} */
  #history = [];
  #recalled = 0;

  constructor() {
    // A phone's keyboard does not always say which key it is.
    this.line.addEventListener("beforeinput", (event) => {
      if (!["insertLineBreak", "insertParagraph"].includes(event.inputType)) return;
      event.preventDefault();
      this.enter(this.line.value);
      this.line.value = "";
    });
    this.line.addEventListener("keydown", (event) => this.#recall(event));
    this.#panel.addEventListener("click", () => getSelection()?.toString() || this.line.focus());
  }

  /** Whether the guest waits for a new line of source, outside a definition. */
  get isAtPrompt() {
    return this.#isAsking && this.#prompt.textContent.endsWith("> ");
  }

  /** @param {Uint8Array} bytes */
  print(bytes) {
    this.#unshown += this.#decoder.decode(bytes, { stream: true });
  }

  /** @param {string} text */
  complain(text) {
    this.#startLine();
    this.#append(text, "complaint");
  }

  /** @param {string} prompt */
  ask(prompt) {
    if (prompt) this.#startLine();
    this.#prompt.textContent = prompt;
    this.#isAsking = true;
  }

  /** @param {string} lines */
  enter(lines) {
    this.#ahead = this.#ahead.concat(lines.split("\n"));
    if (lines.trim() && lines !== this.#history.at(-1)) this.#history.push(lines);
    this.#recalled = this.#history.length;
  }

  /** Drops the lines that wait, and the question. */
  cancel() {
    this.#ahead = [];
    this.#isAsking = false;
    this.#prompt.textContent = "";
  }

  /** The next line, if the guest has asked for one. */
  answer() {
    const line = this.#isAsking ? this.#ahead.shift() : undefined;
    if (line === undefined) return undefined;
    this.flush();
    this.#append(`${this.#prompt.textContent}${line}\n`, "typed");
    this.#isAsking = false;
    this.#prompt.textContent = "";
    return line;
  }

  flush() {
    this.#append(this.#unshown.slice(-LOG_LENGTH), "");
    this.#unshown = "";
  }

  #startLine() {
    this.flush();
    if (!this.#isAtLineStart) this.#append("\n", "");
  }

  /**
   * @param {string} raw
   * @param {string} className
   */
  #append(raw, className) {
    const textContent = raw.replace(CONTROLS, "");
    if (!textContent) return;
    this.#log.append(Object.assign(document.createElement("span"), { className, textContent }));
    this.#logLength += textContent.length;
    while (this.#logLength > LOG_LENGTH && this.#log.firstChild !== this.#log.lastChild) {
      this.#logLength -= this.#log.firstChild?.textContent?.length ?? 0;
      this.#log.firstChild?.remove();
    }
    this.#isAtLineStart = textContent.endsWith("\n");
    document.body.classList.add("printed");
    requestAnimationFrame(() => this.#panel.scrollTo(0, this.#panel.scrollHeight));
  }

  /** @param {KeyboardEvent} event */
  #recall(event) {
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    const { value, selectionStart } = this.line;
    const beyond = step === 1 ? value.slice(selectionStart) : value.slice(0, selectionStart);
    if (!step || event.defaultPrevented || beyond.includes("\n")) return;
    event.preventDefault();
    this.#recalled = Math.max(0, Math.min(this.#recalled + step, this.#history.length));
    this.line.value = this.#history[this.#recalled] ?? "";
  }
}
