//! The gamepads of other systems than Linux, through `gilrs`.

use std::collections::HashMap;

use gilrs::{Axis, Button, EventType, Gilrs};
use mp64::PadButton;

use super::{ACROSS, DOWNWARD, Part, Seat, Seats};
use crate::status;

pub fn serve(mut seats: Seats) {
    let mut gilrs = match Gilrs::new() {
        Ok(gilrs) => gilrs,
        Err(error) => return status::warn(format!("there will be no gamepads: {error}")),
    };
    let mut seated = HashMap::new();
    loop {
        seated.retain(|&id, _| gilrs.connected_gamepad(id).is_some());
        for (id, _) in gilrs.gamepads() {
            if !seated.contains_key(&id) {
                seated.extend(seats.take().map(|seat| (id, seat)));
            }
        }
        if let Some(event) = gilrs.next_event_blocking(None)
            && let Some(seat) = seated.get_mut(&event.id)
        {
            follow(event.event, seat);
        }
    }
}

fn follow(event: EventType, seat: &mut Seat) {
    let (button, is_down) = match event {
        EventType::ButtonPressed(button, _) => (button, true),
        EventType::ButtonReleased(button, _) => (button, false),
        EventType::AxisChanged(Axis::LeftStickX, x, _) => return seat.tilt(Part::Stick, ACROSS, x),
        EventType::AxisChanged(Axis::LeftStickY, y, _) => {
            return seat.tilt(Part::Stick, DOWNWARD, -y);
        }
        _ => return,
    };
    let button = match button {
        Button::DPadLeft => PadButton::Left,
        Button::DPadRight => PadButton::Right,
        Button::DPadUp => PadButton::Up,
        Button::DPadDown => PadButton::Down,
        Button::South => PadButton::A,
        Button::East => PadButton::B,
        Button::Start => PadButton::Start,
        Button::Select => PadButton::Select,
        _ => return,
    };
    seat.set(Part::Buttons, button, is_down);
}
