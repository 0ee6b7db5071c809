// The page without a program.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import * as web from "./support.js";

const { becomes, canvasFrame, prints, visit } = web;
const browser = await web.launch();
after(() => browser.close());

web.mp64(["export", "-o", "prompt.html"]);
const file = web.path("prompt.html");

test("lines are interpreted, pasted and recalled, and an error or Ctrl-C ends only one", () =>
  visit(browser, file, async (page) => {
    await becomes(page, "asking");
    await page.keyboard.insertText(": spin\nBEGIN AGAIN ;\n6 7 * DUP .");
    await page.keyboard.press("Enter");
    await prints(page, "> : spin\n... BEGIN AGAIN ;\n ok\n> 6 7 * DUP .\n42  ok\n");
    assert.equal(await page.textContent("#prompt"), "[1]> ");
    await page.keyboard.type("nosuch\nspin\n");
    await prints(page, "> spin\n");
    await page.keyboard.press("Control+c");
    await becomes(page, "asking");
    assert.match((await page.textContent("#log")) ?? "", /undefined word: nosuch.*in spin/s);
    await page.keyboard.press("ArrowUp");
    await page.keyboard.press("ArrowUp");
    assert.equal(await page.inputValue("#line"), "nosuch");
  }));

test("each demo is one click away, also from another", () =>
  visit(browser, file, async (page) => {
    await page.click("text=GFX-DEMO");
    await prints(page, "GFX-DEMO\n ok\n");
    const seen = new Set([await canvasFrame(page)]);
    assert.ok(seen.has(web.nativeFrame("-e", "REQUIRE graphics.f GFX-DEMO")));
    const [, ...others] = await page.locator("#demos button").all();
    assert.ok(others.length >= 7);
    for (const demo of others) {
      const line = await demo.getAttribute("value");
      await demo.click();
      /** @param {string | null} line */
      const isUnderWay = (line) =>
        [...document.querySelectorAll(".typed")].at(-1)?.textContent === `> ${line}\n` &&
        document.body.dataset.activity !== "working";
      await page.waitForFunction(isUnderWay, line);
      seen.add(await canvasFrame(page));
    }
    assert.equal(seen.size, 1 + others.length);
    for (const complaint of await page.locator(".complaint").allTextContents()) {
      assert.match(complaint, /interrupt/);
    }
  }));
