//! Leaving the keyboard's focus with the terminal.

use winit::window::Window;

/// Under X11, winit ignores `with_active(false)`. A user time of 0 asks the window manager for
/// the same. To be called before the window is shown.
#[cfg(all(unix, not(target_vendor = "apple")))]
pub fn decline(window: &Window) -> Option<()> {
    use winit::raw_window_handle::{HasWindowHandle, RawWindowHandle};
    use x11rb::protocol::xproto::{AtomEnum, ConnectionExt, PropMode};
    use x11rb::wrapper::ConnectionExt as _;

    let RawWindowHandle::Xlib(handle) = window.window_handle().ok()?.as_raw() else {
        return None;
    };
    let ((server, _), id) = (x11rb::connect(None).ok()?, handle.window as u32);
    let name = server.intern_atom(false, b"_NET_WM_USER_TIME").ok()?;
    let name = name.reply().ok()?.atom;
    let change = server.change_property32(PropMode::REPLACE, id, name, AtomEnum::CARDINAL, &[0]);
    change.ok()?.check().ok()
}

#[cfg(not(all(unix, not(target_vendor = "apple"))))]
pub fn decline(_: &Window) -> Option<()> {
    None
}
