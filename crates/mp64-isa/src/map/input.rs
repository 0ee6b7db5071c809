//! The input device: keyboard, gamepads and mouse.
//!
//! Every key and button is a numbered *switch*. A key's number is its USB HID usage.

symbols! { "INPUT";
    /// Where the registers are.
    AT: u64 = 0x3400;
    /// Bytes of registers.
    SIZE: u64 = 0x70;
    /// A bit for each switch that is down, from bit 0 of the first byte; read-only.
    HELD: u64 = 0x00;
    /// The same for each switch that has gone down since the frame before.
    PRESSED: u64 = 0x28;
    /// The mouse's column in the screen's pixels; 32 bits, signed. Writing moves the mouse.
    MOUSE_X: u64 = 0x50;
    /// Its row, likewise.
    MOUSE_Y: u64 = 0x54;
    /// Notches that the wheel has turned away from the user since the frame before; 32 bits,
    /// signed, read-only.
    WHEEL: u64 = 0x58;
    /// A bit for each player who has a gamepad; read-only.
    CONNECTED: u64 = 0x5C;
    /// Writing a switch's number puts it down, as the user would; 16 bits, write-only.
    PRESS: u64 = 0x60;
    /// Writing a switch's number lets it go; 16 bits, write-only.
    RELEASE: u64 = 0x68;

    /// How many switches there are.
    SWITCHES: u16 = 320;
    /// The first gamepad's first switch. Each has left, right, up, down, A, B, Start and Select.
    FIRST_PAD: u16 = 256;
    /// How many switches a gamepad has.
    PAD_BUTTONS: u16 = 8;
    /// How many gamepads there can be.
    PLAYERS: u16 = 4;
    /// The mouse's first switch. It has left, right, middle, back and forward.
    FIRST_MOUSE: u16 = 288;
}
