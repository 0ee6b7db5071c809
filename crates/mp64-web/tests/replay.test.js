// A game that the command has recorded, played again in the page.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { after, test } from "node:test";
import * as web from "./support.js";

const { becomes, canvasFrame, drop, visit } = web;
const browser = await web.launch();
after(() => browser.close());

const game = web.exported("game", "REQUIRE demos/lamplighter.f LAMPLIGHTER");

const MOVES = `mp64 input 1
setup screen
0 poll 1 seed 7
20 look
30 press key z
32 release key z
50 press key right
110 press key z
130 release key z
240 type "q"
400 end
`;

// The command plays them, and makes a recording with checksums. The game ends before the moves do.
writeFileSync(web.path("moves"), MOVES);
assert.throws(
  () => web.mp64(["game.f", "--replay=moves", "--record-input=game.replay"]),
  /diverged/,
);
const recording = readFileSync(web.path("game.replay"), "utf8");
const frame = web.nativeFrame("game.f", "--replay=game.replay");

test("it comes to the same frame, through the same checksums", () =>
  visit(browser, game, async (page) => {
    assert.ok(recording.split("check screen").length > 3);
    await becomes(page, "playing");
    await drop(page, recording);
    await becomes(page, "ended");
    assert.deepEqual(await page.locator(".complaint").allTextContents(), []);
    assert.ok((await canvasFrame(page)) === frame);
  }));

test("a replay that does not fit says so, as does another file", () =>
  visit(browser, game, async (page) => {
    await becomes(page, "playing");
    await drop(page, "a letter");
    await web.prints(page, "error: dropped: not a recording of input of up to 2 MiB\n");
    await drop(page, recording.replace("press key right", "press key left"));
    await page.waitForSelector("text=diverged at frame");
  }));
