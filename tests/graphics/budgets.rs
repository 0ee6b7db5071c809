//! What drawing costs in guest cycles, which are the same on every run.

use mp64::Machine;

use crate::support::forth::{cells, loaded, run};

/// A call, and the most that it may cost for each byte of a pixel.
const BUDGETS: [(&str, i64); 7] = [
    ("5 GFX-CLEAR", 8000),
    ("6 13 7 100 100 GFX-RECT", 6000),
    ("7 13 7 300 GFX-HLINE", 400),
    ("8 13 7 200 GFX-VLINE", 1500),
    ("[CHAR] g 13 7 9 GFX-CHAR", 600),
    ("VRAM-BASE 13 7 64 64 GFX-BLIT", 3000),
    ("8 GFX-SCROLL-UP", 15_000),
];

#[test]
fn drawing_stays_within_its_budgets() {
    let mut machine = loaded("graphics.f");
    for (mode, pixel_size) in [1, 2, 2, 4].into_iter().enumerate() {
        for (call, budget) in BUDGETS {
            let timed = format!(":NONAME PERF-CYCLES >R {call} PERF-CYCLES R> - ; EXECUTE");
            let cycles = cells(&mut machine, &format!("320 240 {mode} GFX-INIT {timed}"))[0];
            println!("mode {mode}: {cycles:6} {call}");
            assert!(
                cycles <= budget * pixel_size,
                "{call} takes {cycles} in mode {mode}"
            );
        }
    }
}

fn cost(machine: &mut Machine, call: &str) -> i64 {
    let timed = format!(":NONAME PERF-CYCLES >R {call} PERF-CYCLES R> - ;");
    // The first call gives sprites their colors.
    cells(machine, &format!("{timed} DUP EXECUTE DROP EXECUTE"))[0]
}

#[test]
fn a_screen_of_small_tiles_stays_within_its_budget_at_any_offset() {
    let mut machine = loaded("graphics/maps.f");
    let art = "1.345678".repeat(16);
    let places = "0 1h . 1dv 0v ".repeat(50 * 40 / 5);
    let map = format!("8 16 GFX-SPRITE art {art} art 8 8 GFX-SHEET tiles tiles 50 40 GFX-MAP map");
    run(&mut machine, &format!("{map} map GFX-LAYER {places}"));
    for mode in [0, 1, 3] {
        run(&mut machine, &format!("320 240 {mode} GFX-INIT"));
        let offsets = (0..if mode == 0 { 64 } else { 2 }).map(|n| (-(n % 8), -(n / 8 + n) % 8));
        let costs = offsets.map(|(x, y)| cost(&mut machine, &format!("map {x} {y} GFX-MAP-DRAW")));
        let cycles = costs.max().unwrap();
        println!("mode {mode}: {cycles:6} GFX-MAP-DRAW");
        assert!(mode != 0 || cycles <= 100_000, "{cycles}");
    }
}

#[test]
fn an_awkward_size_costs_at_most_twice_the_next_aligned_one() {
    let mut machine = loaded("graphics/sheets.f");
    run(&mut machine, "1 1 GFX-SPRITE dot 7");
    for mode in [0, 1, 3] {
        run(&mut machine, &format!("320 240 {mode} GFX-INIT"));
        for side in [1_u32, 3, 7, 9, 15, 17, 31, 33, 57, 63, 65, 127] {
            let blit = |side| format!("VRAM-BASE 99 + 13 7 {side} {side} GFX-BLIT");
            let sprite = |side| format!("[ dot {side} GFX-SCALED ] LITERAL 13 7 GFX-DRAW");
            for call in [&blit as &dyn Fn(u32) -> String, &sprite] {
                let sides = [side, side.next_multiple_of(8), side.next_multiple_of(64)];
                let [cycles, by_8, by_64] = sides.map(|side| cost(&mut machine, &call(side)));
                println!("mode {mode}: {cycles:6} {by_8:6} {}", call(side));
                assert!(cycles <= 2 * by_8.min(by_64), "{}", call(side));
            }
        }
    }
}
