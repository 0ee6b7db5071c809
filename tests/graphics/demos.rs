//! What the snapshots in `tests/demos/` cannot say of the demos: that they show the manual's
//! pictures, keep their pace and follow their rules. The animated ones take one key a frame.

use mp64::Machine;

use crate::support::forth::{cells, type_keys};
use crate::support::images::assert_shows;
use crate::support::{Picture, agreed, machines};

/// The machine after the demo has ended, and the frames that passed in it.
fn play(name: &str, keys: &str) -> (Machine, i64) {
    let play = |mut machine: Machine| {
        type_keys(&mut machine, &format!("{keys}q"));
        let stack = cells(
            &mut machine,
            &format!("REQUIRE demos/{name}.f {name} FB-VSYNC@"),
        );
        assert_eq!(stack.len(), 1, "{name} left something on the stack");
        (machine, stack[0])
    };
    let mut runs: Vec<_> = machines().map(play).collect();
    agreed(
        runs.iter()
            .map(|(machine, frames)| (Picture::from(machine.screen()), frames)),
    );
    runs.remove(0)
}

fn wait(frames: usize) -> String {
    ".".repeat(frames)
}

#[test]
fn the_test_card_shows_the_same_bars_in_every_mode() {
    assert_shows(&play("testcard", "x").0, "testcard.png");
    let yellow_bar = (80 * 320 + 110) * 4;
    for (mode, rgb) in [[255, 255, 0], [255, 255, 0], [226; 3]].iter().enumerate() {
        let frame = play("testcard", &mode.to_string()).0.frame().unwrap();
        assert_eq!(frame.rgba()[yellow_bar..][..3], *rgb, "mode {mode}");
    }
}

#[test]
fn the_plasma_moves() {
    assert_shows(&play("plasma", "").0, "plasma.png");
    let [first, second] = ["", "."].map(|keys| play("plasma", keys).0.frame().unwrap());
    assert!(first.rgba() != second.rgba());
}

#[test]
fn life_makes_a_generation_each_frame() {
    let (machine, frames) = play("life", &format!(". {}", wait(60)));
    assert_shows(&machine, "life.png");
    assert!(
        (63..70).contains(&frames),
        "{frames} frames, sowing included"
    );
}

#[test]
fn life_follows_conways_rules() {
    let [before, after] = ["", "."].map(|keys| {
        let frame = play("life", keys).0.frame().unwrap();
        frame
            .rgba()
            .chunks(4)
            .map(|pixel| pixel[0] == 255)
            .collect::<Vec<_>>()
    });
    let cells = before.len() as isize;
    for at in 0..cells {
        let steps = [-321, -320, -319, -1, 1, 319, 320, 321];
        let neighbours = steps
            .iter()
            .filter(|&step| before[(at + step).rem_euclid(cells) as usize])
            .count();
        assert_eq!(
            after[at as usize],
            neighbours == 3 || neighbours == 2 && before[at as usize]
        );
    }
    assert!(after.contains(&true));
}

#[test]
fn the_mandelbrot_set_pans_and_zooms() {
    assert_shows(&play("mandelbrot", "↑+").0, "mandelbrot.png");
}

#[test]
fn the_saucer_flies_through_the_gates_and_drops_no_frame() {
    let keys: String = [7, 37, 42, 42, 50, 46, 31]
        .map(|frames| format!(" {}", wait(frames)))
        .concat();
    let (machine, frames) = play("saucer", &keys);
    assert_shows(&machine, "saucer.png");
    assert_eq!(frames, keys.len() as i64 + 1);
}

/// The frames that a demo takes for its keys, and the loudest level in each.
fn listen(name: &str, keys: &str, before: &str) -> (i64, Vec<i16>) {
    let mut machine = Machine::builder().listening(true).build().unwrap();
    cells(&mut machine, &format!("REQUIRE demos/{name}.f {before}"));
    machine.take_sound();
    type_keys(&mut machine, &format!("{keys}q"));
    let frames = cells(&mut machine, &format!("{name} FB-VSYNC@ 1000 MS"))[0];
    assert!(!machine.is_sounding(), "{name} has left its sound on");
    let loudest = |frame: &[mp64::Sample]| frame.iter().map(|it| it[0]).max().unwrap();
    (
        frames,
        machine.take_sound().chunks(800).map(loudest).collect(),
    )
}

#[test]
fn the_saucer_is_silent_until_it_flies_and_loudest_when_it_crashes() {
    let (_, levels) = listen("saucer", &format!("{} {}", wait(20), wait(120)), "");
    let loudest = |frames: std::ops::Range<usize>| *levels[frames].iter().max().unwrap();
    assert_eq!(loudest(0..20), 0);
    assert!(loudest(45..60) > 2000 && loudest(80..140) > 2 * loudest(45..60) - 1000);
}

#[test]
fn the_lamplighter_has_music_and_drops_no_frame_after_its_first() {
    let run = "REQUIRE tester.f  B-START 0 HOLD-BUTTON  B-RIGHT 0 HOLD-BUTTON";
    let [(short, _), (long, levels)] = [2, 202].map(|it| listen("lamplighter", &wait(it), run));
    assert_eq!(long - short, 200);
    assert!(
        levels[20..200]
            .chunks(10)
            .all(|it| it.iter().any(|&level| level > 2000))
    );
}
