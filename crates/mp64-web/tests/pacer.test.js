import assert from "node:assert/strict";
import { test } from "node:test";
import { Pacer } from "../page/pacer.js";

/**
 * How many frames run at each refresh of a display whose times jitter by a millisecond.
 * @param {number} hertz
 * @param {number} seconds
 */
function framesByRefresh(hertz, seconds, pacer = new Pacer(), start = 0) {
  return Array.from({ length: Math.round(hertz * seconds) }, (_, refresh) => {
    let frames = 0;
    pacer.catchUp(start + (1000 * refresh) / hertz + (refresh % 3) / 2, () => {
      frames++;
      return 1000 / 60;
    });
    return frames;
  });
}

test("there are 60 frames a second at any refresh rate", () => {
  for (const hertz of [24, 30, 50, 59.94, 60, 75, 90, 120, 144, 165, 240]) {
    const frames = framesByRefresh(hertz, 100).reduce((sum, count) => sum + count);
    assert.ok(Math.abs(frames - 6000) <= 2, `${frames} frames at ${hertz} Hz`);
  }
});

test("at 60 Hz each refresh has one frame, and time in a hidden tab is not made up", () => {
  const pacer = new Pacer();
  assert.deepEqual(new Set(framesByRefresh(60, 10, pacer)), new Set([1]));
  const [first = 0, ...rest] = framesByRefresh(60, 10, pacer, 3600007);
  assert.ok(first <= 6);
  assert.deepEqual(new Set(rest), new Set([1]));
});
