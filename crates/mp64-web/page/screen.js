// The canvas, which has the guest's pixels and is shown at a whole multiple of the display's.

import { element } from "./document.js";

export class Monitor {
  stage = element("stage", HTMLElement);
  #canvas = element("screen", HTMLCanvasElement);
  #context = this.#canvas.getContext("2d", { alpha: false });

  constructor() {
    new ResizeObserver(() => this.#fit()).observe(this.stage);
    addEventListener("resize", () => this.#fit());
  }

  /**
   * @param {Uint8Array<ArrayBuffer>} rgba
   * @param {number} width
   * @param {number} height
   */
  show(rgba, width, height) {
    if (this.#canvas.width !== width || this.#canvas.height !== height) {
      Object.assign(this.#canvas, { width, height });
      document.body.classList.add("pictured");
      this.#fit();
    }
    const pixels = new Uint8ClampedArray(rgba.buffer, rgba.byteOffset, rgba.length);
    this.#context?.putImageData(new ImageData(pixels, width), 0, 0);
  }

  /**
   * The guest's pixel that is nearest to the pointer.
   * @param {MouseEvent} event
   * @returns {[number, number]}
   */
  pixelAt({ clientX, clientY }) {
    const box = this.#canvas.getBoundingClientRect();
    /** @type {(share: number, pixels: number) => number} */
    const along = (share, pixels) => Math.max(0, Math.min(Math.floor(share * pixels), pixels - 1));
    return [
      along((clientX - box.left) / box.width, this.#canvas.width),
      along((clientY - box.top) / box.height, this.#canvas.height),
    ];
  }

  /** A picture that is larger than the room is shown whole, and smaller. */
  #fit() {
    const { width, height, style } = this.#canvas;
    const room = this.stage.getBoundingClientRect();
    const columns = Math.round(room.width * devicePixelRatio);
    const rows = Math.round(room.height * devicePixelRatio);
    const most = Math.min(columns / width, rows / height);
    const times = Math.floor(most) || most;
    /** @param {number} dots */
    const length = (dots) => `${Math.floor(dots) / devicePixelRatio}px`;
    style.width = length(times * width);
    style.height = length(times * height);
    style.left = length((columns - times * width) / 2);
    style.top = length((rows - times * height) / 2);
  }
}
