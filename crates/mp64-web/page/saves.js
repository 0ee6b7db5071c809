// A program's saved data, as Base64 in the browser's local storage.

import { bytesOf } from "./document.js";

export class Saves {
  #key = `mp64/${document.body.dataset.saves}`;

  load() {
    return bytesOf(localStorage.getItem(this.#key) ?? "");
  }

  /** @param {Uint8Array} bytes */
  keep(bytes) {
    const characters = Array.from(bytes, (byte) => String.fromCharCode(byte));
    localStorage.setItem(this.#key, btoa(characters.join("")));
  }
}
