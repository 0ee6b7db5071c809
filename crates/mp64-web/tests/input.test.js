// Keys, the mouse, gamepads and touch, as a program sees them.

import { after, test } from "node:test";
import { becomes, exported, launch, PHONE, prints, visit } from "./support.js";

const browser = await launch();
after(() => browser.close());

const spy = exported(
  "spy",
  `REQUIRE graphics.f  REQUIRE input.f  320 240 0 GFX-INIT
  CREATE was 512 ALLOT  was 512 ERASE
  : tell ( flag n -- )  >R 1 AND DUP R@ was + C@ <> IF DUP IF ." +" ELSE ." -" THEN R@ . THEN R> was + C! ;
  : keys  256 0 DO I KEY-HELD? I tell LOOP ;
  : pads  2 GAMEPAD? 300 tell  B-A 2 BUTTON? 301 tell  B-LEFT 2 BUTTON? 302 tell ;
  : clicks  MOUSE-PRESSED IF MOUSE ROT . SWAP . . THEN  MOUSE-WHEEL ?DUP IF ." wheel " . THEN ;
  : spy  BEGIN GFX-SYNC keys pads clicks AGAIN ;  spy`,
);

test("keys are held by position until they go up or the focus goes", () =>
  visit(browser, spy, async (page) => {
    await becomes(page, "playing");
    await page.keyboard.down("ArrowUp");
    await prints(page, "+82 ");
    await page.keyboard.down("ShiftRight");
    await prints(page, "+82 +229 ");
    await page.keyboard.up("ArrowUp");
    await prints(page, "+229 -82 ");
    // On a French keyboard
    await page.dispatchEvent("body", "keydown", { code: "KeyW", key: "z" });
    await prints(page, "+26 ");
    await page.evaluate(() => dispatchEvent(new Event("blur")));
    await prints(page, "-26 -229 ");
  }));

test("EKEY gets text and special keys", () => {
  const source = `: t BEGIN EKEY DUP K-LEFT = IF DROP ." left " ELSE . THEN AGAIN ; t`;
  return visit(browser, exported("ekey", source), async (page) => {
    await becomes(page, "playing");
    for (const key of ["A", "ArrowLeft", "Enter", "Space"]) await page.keyboard.press(key);
    await prints(page, "65 left 13 32 ");
  });
});

test("the mouse is in the guest's pixels, and stays on the picture", () =>
  visit(browser, spy, async (page) => {
    await becomes(page, "playing");
    // The picture is 960 by 720, in the middle of 1280 by 800.
    await page.mouse.click(160 + 3 * 50 + 1, 40 + 3 * 30 + 1, { button: "right" });
    await prints(page, "50 30 2 ");
    await page.mouse.click(1279, 0);
    await prints(page, "319 0 1 ");
    await page.mouse.wheel(0, -120);
    await prints(page, "wheel 1 ");
  }));

test("gamepads take the players in turn", () =>
  visit(browser, spy, async (page) => {
    /** @param {{ axes: number[], buttons: { pressed: boolean }[] }[]} later */
    const connect = (later) => {
      const idle = { axes: [], buttons: [] };
      const pads = [idle, idle, ...later].map((pad, at) => ({ ...pad, index: 5 + at }));
      Object.assign(navigator, { getGamepads: () => [null, ...pads] });
    };
    await page.evaluate(connect, [{ axes: [-0.9, 0], buttons: [{ pressed: true }] }]);
    await prints(page, "+300 +301 +302 ");
    await page.evaluate(connect, []);
    await prints(page, "-300 -301 -302 ");
  }));

test("on a phone two fingers hold the cross and a button", () => {
  /** @param {import("./support.js").Page} page */
  const play = async (page) => {
    await becomes(page, "playing");
    const browserSide = await page.context().newCDPSession(page);
    /** @type {(id: number, selector: string, across: number, down: number) => Promise<{ x: number, y: number }>} */
    const finger = async (id, selector, across, down) => {
      const {
        x = 0,
        y = 0,
        width = 0,
        height = 0,
      } = (await page.locator(selector).boundingBox()) ?? {};
      return Object.assign({ x: x + across * width, y: y + down * height }, { id });
    };
    const touchPoints = [
      await finger(1, "#cross", 0.9, 0.1),
      await finger(2, "[data-key=z]", 0.5, 0.5),
    ];
    await browserSide.send("Input.dispatchTouchEvent", {
      type: "touchStart",
      touchPoints: touchPoints.slice(0, 1),
    });
    await prints(page, "+79 +82 ");
    await browserSide.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints });
    await prints(page, "+29 ");
    await browserSide.send("Input.dispatchTouchEvent", {
      type: "touchEnd",
      touchPoints: touchPoints.slice(1),
    });
    await prints(page, "-29 ");
    await browserSide.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await prints(page, "-29 -79 -82 ");
  };
  return visit(browser, spy, play, PHONE);
});
