// The mouse, or a finger on the picture.

/** How far a touchpad scrolls for one notch. A wheel's own notch is one event, and further. */
const NOTCH_PIXELS = 40;

/**
 * @param {import("./machine.js").Machine} machine
 * @param {import("./screen.js").Monitor} monitor
 */
export function connectMouse(machine, monitor) {
  const { stage } = monitor;
  /** A second button comes as a move. @param {PointerEvent} event */
  const follow = (event) => {
    if (!event.isPrimary) return;
    if (event.type === "pointerdown") stage.setPointerCapture(event.pointerId);
    machine.point(...monitor.pixelAt(event));
    for (let bit = 0; bit < 5; bit++) machine.mouse_button(bit, (event.buttons & (1 << bit)) !== 0);
  };
  stage.onpointerdown = stage.onpointermove = stage.onpointerup = stage.onpointercancel = follow;
  stage.oncontextmenu = (event) => event.preventDefault();

  let turned = 0;
  /** @param {WheelEvent} event */
  const turn = (event) => {
    if (event.ctrlKey) return;
    event.preventDefault();
    const notches = event.deltaY / (event.deltaMode === event.DOM_DELTA_PIXEL ? NOTCH_PIXELS : 1);
    turned -= Math.max(-1, Math.min(notches, 1));
    machine.scroll(Math.trunc(turned));
    turned %= 1;
  };
  stage.addEventListener("wheel", turn, { passive: false });
}
