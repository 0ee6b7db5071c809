// Gamepads, which take the first free player when they are connected.

/** How far the left stick has to lean to count as the cross. */
const LEAN = 0.5;

/** The browser's number of each player's gamepad. @type {(number | undefined)[]} */
const players = [undefined, undefined, undefined, undefined];

/**
 * Left, right, up, down, A, B, Start and Select, from the standard mapping.
 * @param {Gamepad} pad
 */
function buttonsOf({ buttons, axes: [x = 0, y = 0] }) {
  const leans = [x < -LEAN, x > LEAN, y < -LEAN, y > LEAN];
  return [14, 15, 12, 13, 0, 1, 9, 8].map((at, n) => Boolean(buttons[at]?.pressed || leans[n]));
}

/** @param {import("./machine.js").Machine} machine */
export function pollGamepads(machine) {
  /** @type {Gamepad[]} */
  let pads = [];
  try {
    pads = navigator.getGamepads().filter((pad) => pad !== null);
  } catch {
    // A page in a frame, or on plain HTTP, may have none.
  }
  for (const player of players.keys()) {
    const pad =
      players[player] === undefined
        ? pads.find(({ index }) => !players.includes(index))
        : pads.find(({ index }) => index === players[player]);
    if (pad?.index !== players[player]) machine.pad(player, pad !== undefined);
    players[player] = pad?.index;
    for (const [button, isDown] of (pad ? buttonsOf(pad) : []).entries()) {
      machine.pad_button(player, button, isDown);
    }
  }
}
