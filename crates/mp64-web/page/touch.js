// The buttons on a touch screen. They are player 0's keys, so a program that reads KEY has them too.

import { element } from "./document.js";
import { strike } from "./keyboard.js";

/**
 * The arrows that a finger holds. The cross has eight directions, and none at its middle.
 * @param {DOMRect} box
 * @param {PointerEvent} finger
 */
function arrowsAt(box, { clientX, clientY }) {
  const x = (clientX - box.left) / box.width - 0.5;
  const y = (clientY - box.top) / box.height - 0.5;
  const least = Math.max(0.1, Math.hypot(x, y) / 2);
  const leans = Object.entries({ ArrowLeft: -x, ArrowRight: x, ArrowUp: -y, ArrowDown: y });
  return leans.filter(([, lean]) => lean > least).map(([code]) => ({ code, key: code }));
}

/** @param {import("./machine.js").Machine} machine */
export function connectTouch(machine) {
  const [pad, cross] = [element("pad", HTMLElement), element("cross", HTMLElement)];
  const buttons = [...pad.querySelectorAll("span")];
  /** @type {Map<number, PointerEvent>} */
  const fingers = new Map();
  /** @type {Map<string, import("./keyboard.js").Stroke>} */
  let held = new Map();

  /** A finger keeps the cross when it strays, and may slide between the other buttons. */
  const strokesOf = (/** @type {PointerEvent} */ finger) => {
    if (finger.target === cross) return arrowsAt(cross.getBoundingClientRect(), finger);
    const under = document.elementFromPoint(finger.clientX, finger.clientY);
    const { code, key } = buttons.find((button) => button === under)?.dataset ?? {};
    return code && key ? [{ code, key }] : [];
  };

  /** @param {PointerEvent} event */
  const follow = (event) => {
    if (event.type === "pointerup" || event.type === "pointercancel") {
      fingers.delete(event.pointerId);
    } else if (event.type === "pointerdown" || fingers.has(event.pointerId)) {
      fingers.set(event.pointerId, event);
    }
    const before = held;
    held = new Map([...fingers.values()].flatMap(strokesOf).map((it) => [it.code, it]));
    for (const [code, stroke] of before) if (!held.has(code)) strike(machine, stroke, false);
    for (const [code, stroke] of held) if (!before.has(code)) strike(machine, stroke, true);
    for (const it of buttons) it.classList.toggle("held", held.has(it.dataset.code ?? ""));
  };
  pad.onpointerdown = pad.onpointermove = follow;
  // The buttons may be hidden by then.
  addEventListener("pointerup", follow);
  addEventListener("pointercancel", follow);
  pad.oncontextmenu = (event) => event.preventDefault();
}
