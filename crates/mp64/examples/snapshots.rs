//! Tests a Forth program from Rust, with `insta` snapshots of what it prints and draws.
//!
//! `cargo run --example snapshots` plays it, and `cargo test --example snapshots` checks it.

use mp64::{Error, Frame, Job, Machine};

/// A block that the D key moves right.
const GAME: &str = r#"
    REQUIRE graphics.f
    16 4 0 GFX-INIT
    VARIABLE x
    : draw ( -- )  0 GFX-CLEAR  15 x @ 1 4 2 GFX-RECT ;
    : steer ( -- )  KEY? IF KEY 'd' = IF 3 x +!  ." x=" x ? THEN THEN ;
    : play ( -- )  BEGIN steer draw GFX-SYNC AGAIN ;
"#;

/// What the game has printed, and shows, after these keys.
fn play(keys: &str) -> Result<(String, Frame), Error> {
    let mut machine = Machine::builder().max_cycles(100_000_000).build()?;
    machine.eval(GAME)?;
    machine.start(Job::text("main", "play"));
    machine.send(keys);
    let printed = machine.run_frames(10)?;
    Ok((printed, machine.frame()?))
}

/// A frame as text, with `#` for every pixel that is not black.
fn sketch(frame: &Frame) -> String {
    let mark = |pixel: &[u8]| if pixel[..3] == [0; 3] { '.' } else { '#' };
    let rows = frame.rgba().chunks(4 * frame.width() as usize);
    let rows = rows.flat_map(|row| row.chunks(4).map(mark).chain(['\n']));
    rows.collect()
}

fn main() -> Result<(), Error> {
    let (printed, frame) = play("dd")?;
    print!("{printed}\n{}", sketch(&frame));
    Ok(())
}

#[test]
fn the_block_moves_right() -> Result<(), Error> {
    let (printed, frame) = play("dxd")?;
    insta::assert_snapshot!(printed, @"x=3 x=6");
    insta::assert_snapshot!(sketch(&frame), @"
    ................
    ......####......
    ......####......
    ................
    ");
    Ok(())
}
