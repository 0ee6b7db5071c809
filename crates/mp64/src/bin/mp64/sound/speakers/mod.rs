//! The host's speakers. They are opened at the first sound, and outlast any one machine.

// Both give `play`, which takes from the queue until it fails. cpal would need ALSA's headers to
// build on Linux, where PulseAudio and PipeWire speak the same protocol.
#[cfg_attr(any(windows, target_os = "macos"), path = "native.rs")]
#[cfg_attr(not(any(windows, target_os = "macos")), path = "pulse.rs")]
mod backend;
mod queue;

use std::sync::{Mutex, MutexGuard, Once, PoisonError};
use std::thread;

use mp64::Sample;

use crate::status;
use queue::Queue;

fn queue() -> MutexGuard<'static, Queue> {
    static QUEUE: Mutex<Queue> = Mutex::new(Queue::EMPTY);
    QUEUE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Never waits, whatever the sound server does.
pub fn play(samples: &[Sample]) {
    static OPEN: Once = Once::new();
    queue().push(samples);
    if !OPEN.is_completed() && samples.iter().any(super::is_audible) {
        OPEN.call_once(|| _ = thread::spawn(serve));
    }
}

fn serve() {
    let Err(cause) = backend::play();
    status::warn(format_args!("cannot play sound: {cause}; running muted"));
}
