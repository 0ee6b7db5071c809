// Sound, which a browser allows once the user has done something.

const SAMPLE_RATE = 48000;

/** How many samples ahead of the speakers a sound starts, and the most that may wait. */
const LEAD = 0.06 * SAMPLE_RATE;
const MAX_LEAD = 0.25 * SAMPLE_RATE;

export class Speakers {
  /** @type {AudioContext | undefined} */
  #context;
  /** The sample, on the context's clock, at which the next piece joins the last. */
  #next = 0;

  constructor() {
    for (const gesture of ["keydown", "pointerdown", "pointerup", "gamepadconnected"]) {
      addEventListener(gesture, () => this.#wake(), { capture: true });
    }
  }

  #wake() {
    this.#context ??= new AudioContext({ sampleRate: SAMPLE_RATE });
    if (this.#context.state !== "running") this.#context.resume().catch(() => {});
  }

  /** @param {Int16Array} pairs left and right in turn */
  play(pairs) {
    const context = this.#context;
    if (context?.state !== "running" || pairs.length === 0) return;
    const now = Math.ceil(context.currentTime * SAMPLE_RATE);
    if (this.#next < now) this.#next = now + LEAD;
    const isSilent = pairs.every((sample) => sample === 0);
    // The two clocks drift apart. Silence is the best place to lose what is too much.
    if (this.#next - now > (isSilent ? LEAD : MAX_LEAD)) return;
    const start = this.#next;
    this.#next += pairs.length / 2;
    if (isSilent) return;

    const buffer = context.createBuffer(2, pairs.length / 2, SAMPLE_RATE);
    for (const side of [0, 1]) {
      const levels = buffer.getChannelData(side);
      for (let at = 0; at < levels.length; at++) levels[at] = (pairs[2 * at + side] ?? 0) / 32768;
    }
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(context.destination);
    source.start(start / SAMPLE_RATE);
  }
}
