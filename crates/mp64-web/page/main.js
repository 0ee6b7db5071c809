// Starts the machine, and connects it to the page.

import { Console } from "./console.js";
import { element, unpack } from "./document.js";
import { pollGamepads } from "./gamepads.js";
import { connectKeyboard } from "./keyboard.js";
import { ACTIVITIES, instantiate } from "./machine.js";
import { connectMouse } from "./mouse.js";
import { Pacer } from "./pacer.js";
import { connectReplays } from "./replays.js";
import { Saves } from "./saves.js";
import { Monitor } from "./screen.js";
import { Speakers } from "./speakers.js";
import { connectTouch } from "./touch.js";

const { classList, dataset } = document.body;
const hasPrompt = classList.contains("prompt");
const terminal = new Console();

/** What is typed while the prompt's line runs is the next line, unless that one takes keys. */
function isPlaying() {
  return dataset.activity === "playing" || (dataset.activity === "working" && !hasPrompt);
}

/** @param {string | undefined} activity */
function show(activity) {
  if (activity === dataset.activity) return;
  dataset.activity = activity;
  // On a phone, the focus would bring up a keyboard over the picture.
  const isTouched = matchMedia("(pointer: coarse)").matches;
  if (activity === "asking" && !isTouched) terminal.line.focus();
  if (activity === "playing" && isTouched) terminal.line.blur();
}

/** @param {unknown} error */
function fail(error) {
  terminal.complain(`error: this browser cannot run the machine: ${error}\n`);
  show("ended");
}

/** @param {import("./machine.js").Machine} machine */
function connectPrompt(machine) {
  const interrupt = () => {
    terminal.cancel();
    machine.interrupt();
  };
  element("stop", HTMLElement).onclick = interrupt;
  addEventListener("keydown", (event) => {
    const isCopying = getSelection()?.toString();
    if (event.ctrlKey && event.key === "c" && !isCopying) interrupt();
  });
  for (const demo of element("demos", HTMLElement).querySelectorAll("button")) {
    demo.onclick = () => {
      if (!terminal.isAtPrompt) interrupt();
      terminal.enter(`\\ ${demo.title}`);
      terminal.enter(demo.value);
      demo.blur();
    };
  }
}

/** @param {import("./machine.js").Machine} machine */
function run(machine) {
  const pacer = new Pacer();
  let activity = 0;
  const advance = () => {
    const [before, line] = [machine.time(), terminal.answer()];
    if (line !== undefined) {
      machine.send(line);
      machine.enter();
    }
    activity = machine.advance();
    return machine.time() - before;
  };
  /** @param {number} now */
  const refresh = (now) => {
    try {
      pollGamepads(machine);
      if (pacer.catchUp(now, advance)) machine.draw();
      terminal.flush();
      show(ACTIVITIES[activity]);
      if (dataset.activity !== "ended") requestAnimationFrame(refresh);
    } catch (error) {
      fail(error);
    }
  };
  requestAnimationFrame(refresh);
}

async function start() {
  const [module, disk] = await Promise.all([unpack("module"), unpack("disk")]);
  const monitor = new Monitor();
  const devices = { console: terminal, monitor, speakers: new Speakers(), saves: new Saves() };
  const machine = await instantiate(module, devices);
  machine.send(new Uint8Array(disk));
  machine.start();
  connectReplays(machine, terminal);
  machine.seed_random(Math.random() * 2 ** 32);
  connectKeyboard(machine, isPlaying);
  connectMouse(machine, monitor);
  connectTouch(machine);
  addEventListener("blur", () => machine.release_all());
  if (hasPrompt) connectPrompt(machine);
  run(machine);
}

element("again", HTMLElement).onclick = () => location.reload();
start().catch(fail);
