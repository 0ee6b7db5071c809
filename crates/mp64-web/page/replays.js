// A recording of input that is dropped on the page. It needs a fresh machine, and so a reload.

const DROPPED = "mp64 replay";

/** Session storage would take little more. */
const MAX_REPLAY_BYTES = 2 << 20;

/**
 * To be called before the machine's first frame.
 * @param {import("./machine.js").Machine} machine
 * @param {import("./console.js").Console} console
 */
export function connectReplays(machine, console) {
  /** @param {File} file */
  const take = async (file) => {
    const text = file.size <= MAX_REPLAY_BYTES ? await file.text() : "";
    if (!text.includes("mp64 input")) throw new Error("not a recording of input of up to 2 MiB");
    sessionStorage.setItem(DROPPED, text);
    location.reload();
  };
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    take(file).catch((error) => console.complain(`error: ${file.name}: ${error.message}\n`));
  });

  let recording = null;
  try {
    recording = sessionStorage.getItem(DROPPED);
    sessionStorage.removeItem(DROPPED);
  } catch {
    // Where there is no storage, nothing has been dropped.
  }
  if (recording === null) return;
  machine.send(recording);
  machine.replay();
}
