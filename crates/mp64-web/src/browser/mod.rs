//! What the module exports to the page's script, whose side is `page/machine.js`.
//!
//! An instance has one machine. Bytes reach it through [`reserve`].

#![allow(unsafe_code, reason = "exports, imports and the allocator")]

mod heap;
mod imports;

use std::cell::RefCell;

use mp64_machine::{Gesture, MouseButton, PadButton, Switch};

use crate::{Activity, Outlet, Player};
use imports::Page;

thread_local! {
    static PLAYER: RefCell<Option<Player>> = const { RefCell::new(None) };
    static INBOX: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

fn with_player<T>(act: impl FnOnce(&mut Player) -> T) -> Option<T> {
    PLAYER.with_borrow_mut(|player| player.as_mut().map(act))
}

fn gesture(gesture: Gesture) {
    with_player(|player| player.gesture(gesture));
}

fn throw(switch: Option<Switch>, is_down: u32) {
    let change = [Gesture::Release, Gesture::Press][usize::from(is_down != 0)];
    if let Some(switch) = switch {
        gesture(change(switch));
    }
}

/// Room for the bytes that the next call takes.
#[unsafe(no_mangle)]
extern "C" fn reserve(length: usize) -> *mut u8 {
    INBOX.set(vec![0; length]);
    INBOX.with_borrow_mut(|inbox| inbox.as_mut_ptr())
}

/// Takes an exported disk.
#[unsafe(no_mangle)]
extern "C" fn start() {
    std::panic::set_hook(Box::new(|panic| Page.complain(&format!("{panic}\n"))));
    match Player::new(INBOX.take(), Page, &mut Page) {
        Ok(player) => PLAYER.set(Some(player)),
        Err(error) => Page.complain(&format!("error: {error}\n")),
    }
}

/// Takes a recording of input.
#[unsafe(no_mangle)]
extern "C" fn replay() {
    if let Some(Err(error)) = with_player(|player| player.replay(&INBOX.take())) {
        Page.complain(&format!("error: {error}\n"));
    }
}

#[unsafe(no_mangle)]
extern "C" fn seed_random(seed: u32) {
    with_player(|player| player.seed_random(seed.into()));
}

#[unsafe(no_mangle)]
extern "C" fn advance() -> u32 {
    with_player(|player| player.advance(&mut Page)).unwrap_or(Activity::Ended) as u32
}

#[unsafe(no_mangle)]
extern "C" fn time() -> f64 {
    with_player(|player| player.time()).unwrap_or_default()
}

#[unsafe(no_mangle)]
extern "C" fn draw() {
    with_player(|player| player.picture().inspect(imports::show_frame));
}

/// Takes a line.
#[unsafe(no_mangle)]
extern "C" fn enter() {
    with_player(|player| player.enter(&INBOX.take()));
}

/// Takes the bytes of a key.
#[unsafe(no_mangle)]
extern "C" fn type_key() {
    with_player(|player| player.type_key(INBOX.take()));
}

#[unsafe(no_mangle)]
extern "C" fn interrupt() {
    with_player(Player::interrupt);
}

#[unsafe(no_mangle)]
extern "C" fn key(usage: u32, is_down: u32) {
    throw(usage.try_into().ok().map(Switch::Key), is_down);
}

#[unsafe(no_mangle)]
extern "C" fn pad_button(player: u32, button: usize, is_down: u32) {
    use PadButton::*;
    let button = [Left, Right, Up, Down, A, B, Start, Select].get(button);
    throw(button.map(|&it| Switch::Pad(player as u8, it)), is_down);
}

#[unsafe(no_mangle)]
extern "C" fn pad(player: u32, is_connected: u32) {
    let change = [Gesture::Disconnect, Gesture::Connect][usize::from(is_connected != 0)];
    gesture(change(player as u8));
}

/// `button` counts the bits of a mouse event's `buttons`.
#[unsafe(no_mangle)]
extern "C" fn mouse_button(button: usize, is_down: u32) {
    use MouseButton::*;
    let button = [Left, Right, Middle, Back, Forward].get(button);
    throw(button.copied().map(Switch::Mouse), is_down);
}

#[unsafe(no_mangle)]
extern "C" fn point(x: i32, y: i32) {
    gesture(Gesture::Point(x, y));
}

#[unsafe(no_mangle)]
extern "C" fn scroll(notches: i32) {
    gesture(Gesture::Scroll(notches));
}

#[unsafe(no_mangle)]
extern "C" fn release_all() {
    gesture(Gesture::ReleaseAll);
}
