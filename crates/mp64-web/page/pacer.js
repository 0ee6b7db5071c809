// Holds the machine's virtual clock to the wall clock, whatever the display's rate. Times are in ms.

const FRAME = 1000 / 60;

/** A machine that is further behind than this does not race to catch up. */
const MAX_LAG = 100;

/** After so much work the browser gets its turn. */
const MAX_WORK = 30;

export class Pacer {
  /** How far the machine is behind. */
  #owed = FRAME;
  /** @type {number | undefined} */
  #last;

  /**
   * Runs the frames that are due, and tells whether there were any.
   * @param {number} now
   * @param {() => number} advance runs a frame at most, and gives the machine's time that passed
   */
  catchUp(now, advance) {
    this.#owed = Math.min(this.#owed + now - (this.#last ?? now), MAX_LAG);
    this.#last = now;
    const deadline = performance.now() + MAX_WORK;
    let hasRun = false;
    // The first frame is due sooner than a second, so jitter at 60 Hz neither skips nor doubles one.
    while (this.#owed > FRAME * (hasRun ? 0.75 : 0.25) && performance.now() < deadline) {
      const passed = advance();
      this.#owed = passed > 0 ? this.#owed - passed : 0;
      hasRun ||= passed > 0;
    }
    return hasRun;
  }
}
