// What each demo costs in Chromium: the page's size, the time to its first picture, and the CPU
// time of the page's thread for each frame of the machine. 60 frames a second allow 16.7 ms.

import { statSync } from "node:fs";
import { becomes, exported, launch, mp64, path, visit } from "../tests/support.js";

const PRESSES = 20;

/** Notes in the page when the first picture comes, and how many frames have. */
function first() {
  const put = CanvasRenderingContext2D.prototype.putImageData;
  /** @type {(image: ImageData, x: number, y: number) => void} */
  CanvasRenderingContext2D.prototype.putImageData = function (image, x, y) {
    if (!performance.getEntriesByName("picture").length) performance.mark("picture");
    put.call(this, image, x, y, 0, 0, image.width, image.height);
  };
  const instantiate = WebAssembly.instantiate;
  /** @type {(module: ArrayBuffer, imports: WebAssembly.Imports) => Promise<unknown>} */
  const spying = async (module, imports) => {
    const made = await instantiate(module, imports);
    Object.assign(window, { machineTime: made.instance.exports.time });
    return made;
  };
  Object.assign(WebAssembly, { instantiate: spying });
}

/** @param {import("../tests/support.js").Page} page */
async function measure(page) {
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  const sample = async () => {
    const { metrics } = await session.send("Performance.getMetrics");
    const seconds = metrics.find(({ name }) => name === "ThreadTime")?.value ?? 0;
    const frames = Number(await page.evaluate("machineTime() * 0.06"));
    return { cpu: 1000 * seconds, frames, wall: performance.now() };
  };
  await page.waitForSelector(".pictured");
  const picture = await page.evaluate(() => performance.getEntriesByName("picture")[0]?.startTime);
  const start = await sample();
  let end = start;
  // The key keeps a demo that waits for one at work.
  for (let presses = 0; presses < PRESSES && !(await page.isVisible("footer")); presses++) {
    await page.keyboard.press("ArrowRight", { delay: 150 });
    end = await sample();
  }
  const frames = end.frames - start.frames;
  const [cost, rate] = [(end.cpu - start.cpu) / frames, (1000 * frames) / (end.wall - start.wall)];
  return [picture?.toFixed(0), start.cpu.toFixed(0), cost.toFixed(1), rate.toFixed(1)];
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
  "| Demo | kB | First picture, ms | CPU until then, ms | CPU a frame, ms | Frames a second |",
);
for (const line of lines.filter((it) => it.includes(process.argv[2] ?? ""))) {
  const file = exported("demo", line);
  const size = Math.round(statSync(file).size / 1000);
  /** @param {import("../tests/support.js").Page} page */
  const report = async (page) =>
    console.log(`| ${[line.split(" ").at(-1), size, ...(await measure(page))].join(" | ")} |`);
  await visit(browser, file, report, { first });
}
await browser.close();
