// The page of a program: its picture, text, sound and saved data.

import assert from "node:assert/strict";
import { copyFileSync, readFileSync, statSync } from "node:fs";
import { after, test } from "node:test";
import * as web from "./support.js";

const { becomes, canvasFrame, exported, nativeFrame, prints, visit } = web;
const browser = await web.launch();
after(() => browser.close());

const demo = exported("demo", "REQUIRE graphics.f GFX-DEMO");

test("the canvas has the native pixels, at a whole multiple of the display's", async () => {
  assert.ok(statSync(demo).size < 2e6);
  for (const device of [web.DESKTOP, web.PHONE]) {
    /** @param {web.Page} page */
    const look = async (page) => {
      await becomes(page, "ended");
      assert.ok((await canvasFrame(page)) === nativeFrame("demo.f"));
      const size = () =>
        (document.querySelector("canvas")?.getBoundingClientRect().width ?? 0) * devicePixelRatio;
      assert.equal(Math.round(await page.evaluate(size)), 3 * 320);
    };
    await visit(browser, demo, look, device);
  }
});

test("a browser that has no room for the RAM runs with less", async () => {
  const small = await web.launch("--js-flags=--wasm-max-mem-pages=2560");
  const look = visit(small, demo, async (page) => {
    await becomes(page, "ended");
    await prints(page, "there is room for 32 MiB of external RAM, not for 128\n");
    assert.ok((await canvasFrame(page)) === nativeFrame("demo.f"));
  });
  await look.finally(() => small.close());
});

test("the machine counts the same time and computes the same floats", () => {
  const source = `REQUIRE demos/cores.f MANDELBROT-CORES  1e FSIN FS. 0e 0e F/ PAD F! PAD @ U.`;
  return visit(browser, exported("same", source, "--cores=2"), async (page) => {
    await becomes(page, "ended");
    assert.equal(await page.textContent("#log"), web.mp64(["same.f", "--cores=2"]));
    assert.ok((await canvasFrame(page)) === nativeFrame("same.f", "--cores=2"));
  });
});

test("FP16 tiles give the native bits for every number", () => {
  const source = `CREATE a 131072 ALLOT  CREATE b 131072 ALLOT  CREATE c 64 ALLOT
    : numbers ( step addr -- )  65536 0 DO OVER I * OVER I 2* + W! LOOP 2DROP ;
    : hash ( x -- x' )  c 64 BOUNDS DO 1099511628211 * I @ XOR DUP 29 RSHIFT XOR 8 +LOOP ;
    : all ( xt -- )
       0  131072 0 DO a I + TSRC0! b I + TSRC1! c TDST! OVER EXECUTE hash 64 +LOOP  U. DROP ;
    : try ( step -- )  b numbers  [: TADD ;] all  [: TSUB ;] all  [: TMUL ;] all ;
    FP16-MODE  1 a numbers  0 try  1 try  40503 try  -7 try  1025 try`;
  return visit(browser, exported("fp16", source), async (page) => {
    await becomes(page, "ended");
    assert.equal(await page.textContent("#log"), web.mp64(["fp16.f"]));
  });
});

test("random numbers differ at each start", () =>
  visit(browser, exported("random", "RANDOM U."), async (page) => {
    await prints(page, " ");
    const first = await page.textContent("#log");
    await page.reload();
    await prints(page, " ");
    assert.notEqual(await page.textContent("#log"), first);
  }));

test("names, output and errors stay text", () => {
  const markup = `</title></script><img src=x onerror="window.hit=1"> &amp; {script} é`;
  const source = `.( ${markup}) 27 EMIT .( [31m!) PAD 80 ACCEPT PAD SWAP EVALUATE`;
  const file = exported("<b>", source, `--title=${markup}`, `--saves=">${markup}`);
  return visit(browser, file, async (page) => {
    await becomes(page, "asking");
    assert.equal(await page.title(), markup);
    assert.equal(await page.textContent("#log"), `${markup}!`);
    await page.keyboard.type("<i>\n");
    await becomes(page, "ended");
    assert.match((await page.textContent(".complaint")) ?? "", /^<b>\.f:.*undefined word: <i>/);
    assert.equal(await page.locator("img, b, i").count(), 0);
  });
});

const COUNT = `REQUIRE saves.f
  :NONAME S" n" LOAD-DATA IF DROP @ ELSE 0 THEN 1+ DUP PAD !  PAD CELL S" n" SAVE-DATA . ; EXECUTE`;

test("a save survives a reload and a new export, and no other program sees it", () =>
  visit(browser, exported("count", COUNT), async (page) => {
    await prints(page, "1 ");
    await page.click("#again");
    await prints(page, "2 ");
    exported("count", `.( new ) ${COUNT}`);
    await page.reload();
    await prints(page, "new 3 ");
    copyFileSync(exported("other", COUNT), web.path("count.html"));
    await page.reload();
    await prints(page, "1 ");
  }));

test("storage that refuses is an error that the program can catch", () => {
  const first = () => {
    Storage.prototype.setItem = () => {
      throw new Error("no room");
    };
  };
  /** @param {web.Page} page */
  const look = async (page) => {
    await becomes(page, "ended");
    assert.match((await page.textContent("#log")) ?? "", /the browser's storage: no room/);
  };
  return visit(browser, exported("count", COUNT), look, { first });
});

test("after a gesture the speakers get the native samples, while a key is awaited too", () => {
  const tone = "440 100 0 TONE";
  const file = exported("tone", `REQUIRE sound.f  : t BEGIN KEY BL = IF ${tone} THEN AGAIN ; t`);
  web.mp64(["-e", `REQUIRE sound.f ${tone}`, "--record-sound=tone.wav"]);
  const wav = readFileSync(web.path("tone.wav")).subarray(44);
  const left = Array.from({ length: wav.length / 4 }, (_, at) => wav.readInt16LE(4 * at));
  const first = () => {
    /** @type {number[]} */
    const heard = [];
    AudioBufferSourceNode.prototype.start = function () {
      for (const level of this.buffer?.getChannelData(0) ?? [])
        if (level) heard.push(level * 32768);
      sessionStorage.heard = JSON.stringify(heard);
    };
    const state = Object.getOwnPropertyDescriptor(BaseAudioContext.prototype, "state")?.get;
    Object.defineProperty(BaseAudioContext.prototype, "state", {
      get() {
        sessionStorage.state = state?.call(this);
        return sessionStorage.state;
      },
    });
  };
  /** @param {web.Page} page */
  const listen = async (page) => {
    const expected = left.filter((level) => level);
    await becomes(page, "playing");
    assert.equal(await page.evaluate(() => sessionStorage.state), undefined);
    await page.keyboard.press("a");
    await page.waitForFunction(() => sessionStorage.state === "running");
    await page.keyboard.press("Space");
    /** @param {number} count */
    const hasAll = (count) => JSON.parse(sessionStorage.heard ?? "[]").length >= count;
    await page.waitForFunction(hasAll, expected.length);
    assert.deepEqual(JSON.parse(await page.evaluate(() => sessionStorage.heard)), expected);
  };
  return visit(browser, file, listen, { first });
});
