// Exports programs with the built command, and opens them from file: in Chromium.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

const MP64 = process.env.MP64 ?? fileURLToPath(import.meta.resolve("../../../target/debug/mp64"));
const CHROMIUM = process.env.CHROMIUM ?? execFileSync("which", ["chromium"]).toString().trim();

export const DESKTOP = { viewport: { width: 1280, height: 800 } };
export const PHONE = {
  viewport: { width: 393, height: 760 },
  deviceScaleFactor: 2.75,
  hasTouch: true,
  isMobile: true,
};

const folder = mkdtempSync(join(tmpdir(), "mp64-web-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

/** @param {string} name */
export const path = (name) => join(folder, name);

/** @type {(args: string[]) => string} */
export function mp64(args) {
  const env = { HOME: folder };
  return execFileSync(MP64, args, { cwd: folder, env, input: "", stdio: "pipe", encoding: "utf8" });
}

/**
 * Gives the page's path.
 * @param {string} name
 * @param {string} source
 * @param {string[]} args
 */
export function exported(name, source, ...args) {
  writeFileSync(path(`${name}.f`), source);
  mp64(["export", `${name}.f`, ...args, "-o", `${name}.html`]);
  return path(`${name}.html`);
}

/**
 * The last frame of a run of the command, as a PPM file in Base64.
 * @param {string[]} args
 */
export function nativeFrame(...args) {
  mp64([...args, "--screenshot", "native.ppm"]);
  return readFileSync(path("native.ppm"), "base64");
}

/**
 * The same of a page's canvas.
 * @param {Page} page
 */
export function canvasFrame(page) {
  return page.locator("canvas").evaluate((/** @type {HTMLCanvasElement} */ canvas) => {
    const { width, height } = canvas;
    const rgba = canvas.getContext("2d")?.getImageData(0, 0, width, height).data ?? [];
    const bytes = Array.from(rgba, (byte, at) => (at % 4 < 3 ? String.fromCharCode(byte) : ""));
    return btoa(`P6\n${width} ${height}\n255\n${bytes.join("")}`);
  });
}

/** @param {string[]} args */
export const launch = (...args) => chromium.launch({ executablePath: CHROMIUM, args });

/**
 * Does `use` with a page, which must have no error and ask for nothing but itself.
 * @param {import("playwright-core").Browser} browser
 * @param {string} file
 * @param {(page: Page) => Promise<void>} use
 * @param {import("playwright-core").BrowserContextOptions & { first?: () => void }} options
 */
export async function visit(browser, file, use, { first, ...device } = DESKTOP) {
  const context = await browser.newContext({ ...device, offline: true });
  const [page, url] = [await context.newPage(), pathToFileURL(file).href];
  /** @type {string[]} */
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => request.url() === url || faults.push(request.url()));
  page.setDefaultTimeout(60000);
  if (first) await page.addInitScript(first);
  try {
    await page.goto(url);
    await use(page);
    assert.deepEqual(faults, []);
  } catch (error) {
    console.error("the page has", faults, await page.textContent("#log"));
    throw error;
  } finally {
    await context.close();
  }
}

/**
 * Drops a file on the page.
 * @param {Page} page
 * @param {string} text
 */
export function drop(page, text) {
  return page.evaluate((text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "dropped"));
    dispatchEvent(new DragEvent("drop", { dataTransfer }));
  }, text);
}

/** @type {(page: Page, activity: string) => Promise<unknown>} */
export const becomes = (page, activity) => page.waitForSelector(`[data-activity="${activity}"]`);

/**
 * Waits until what has been printed ends so.
 * @param {Page} page
 * @param {string} end
 */
export function prints(page, end) {
  const hasEnd = (/** @type {string} */ end) =>
    document.getElementById("log")?.textContent.endsWith(end);
  return page.waitForFunction(hasEnd, end);
}
