// What each demo costs in Chromium, as the table of docs/performance.md.

import { statSync } from "node:fs";
import { becomes, exported, launch, mp64, path, visit } from "../tests/support.js";

/** @typedef {import("../tests/support.js").Page} Page */

const PRESSES = 20;

/** A demo that draws once has no cost for each frame. */
const LEAST_FRAMES = 10;

/** Gives the page `machineTime()`, and `pictured`: that time at the first picture with two colors. */
function first() {
  const [put, instantiate] = [
    CanvasRenderingContext2D.prototype.putImageData,
    WebAssembly.instantiate,
  ];
  /** @type {(module: ArrayBuffer, imports: WebAssembly.Imports) => Promise<unknown>} */
  const spying = async (module, imports) => {
    const made = await instantiate(module, imports);
    const machineTime = /** @type {() => number} */ (made.instance.exports.time);
    Object.assign(window, { machineTime });
    /** @type {(image: ImageData) => void} */
    CanvasRenderingContext2D.prototype.putImageData = (image) => {
      if (new Uint32Array(image.data.slice().buffer).every((pixel, _, all) => pixel === all[0]))
        return;
      queueMicrotask(() => Object.assign(window, { pictured: machineTime() }));
      CanvasRenderingContext2D.prototype.putImageData = put;
    };
    return made;
  };
  Object.assign(WebAssembly, { instantiate: spying });
}

/** @param {Page} page */
async function measure(page) {
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  const sample = async () => {
    const { metrics } = await session.send("Performance.getMetrics");
    const ms = (name = "") => 1000 * (metrics.find((it) => it.name === name)?.value ?? 0);
    const frames = Number(await page.evaluate("machineTime() * 0.06"));
    return { thread: ms("ThreadTime"), process: ms("ProcessTime"), frames };
  };
  const pictured = Number(
    await (await page.waitForFunction(() => Reflect.get(window, "pictured"))).jsonValue(),
  );
  const start = await sample();
  // The key keeps a demo that waits for one at work.
  for (let presses = 0; presses < PRESSES; presses++) {
    await page.keyboard.press("ArrowRight", { delay: 150 });
  }
  const end = await sample();
  const frames = end.frames - start.frames;
  const cost =
    frames < LEAST_FRAMES ? "" : `${((end.thread - start.thread) / frames).toFixed(1)} ms`;
  return [`${pictured.toFixed(0)} ms`, `${start.process.toFixed(0)} ms`, cost];
}

const browser = await launch();
/** @type {string[]} */
let lines = [];
mp64(["export", "-o", "prompt.html"]);
await visit(browser, path("prompt.html"), async (page) => {
  await becomes(page, "asking");
  const demos = page.locator("#demos button");
  lines = await demos.evaluateAll((all) => all.map((it) => it.getAttribute("value") ?? ""));
});
console.log(
  "| Demo | Page | First picture: machine time | CPU time until then | CPU time a frame |",
);
for (const line of lines) {
  const file = exported("demo", line);
  const size = `${Math.round(statSync(file).size / 1000)} kB`;
  /** @param {Page} page */
  const report = async (page) =>
    console.log(`| ${[line.split(" ").at(-1), size, ...(await measure(page))].join(" | ")} |`);
  await visit(browser, file, report, { first });
}
await browser.close();
