//! What drawing costs in guest cycles, which are the same on every run.

use crate::support::forth::{cells, loaded};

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
