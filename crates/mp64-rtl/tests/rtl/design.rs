//! The design by itself.

use std::fs;
use std::path::Path;

use crate::tools::{Simulation, design, find, run, source};

#[test]
fn the_header_is_current() {
    let committed = source("rtl/mp64_map.vh");
    let fresh = Path::new(env!("CARGO_TARGET_TMPDIR")).join("mp64_map.vh");
    let header = mp64_rtl::header();
    fs::write(&fresh, &header).unwrap();
    let text = fs::read_to_string(&committed).unwrap();
    assert!(
        text.lines().eq(header.lines()),
        "the map has changed: cp {fresh:?} {committed:?}"
    );
}

#[test]
fn the_test_bench_passes() {
    let Some(simulation) = Simulation::compile("tb_framebuffer") else {
        return;
    };
    let printed = simulation.run();
    assert!(printed.lines().any(|line| line == "passed"), "{printed}");
}

#[test]
fn verilator_finds_nothing_to_warn_of() {
    let Some(mut verilator) = find("verilator") else {
        return;
    };
    run(verilator
        .current_dir(source(""))
        .args(["--lint-only", "-Wall", "--default-language", "1364-2005"])
        .args(["-Irtl", "--top-module", "mp64_video_top"])
        .args(design()));
}

/// The script holds the assertions.
#[test]
fn yosys_synthesizes_it_with_the_memories_as_ram() {
    let Some(mut yosys) = find("yosys") else {
        return;
    };
    run(yosys.current_dir(source("")).args(["-q", "synthesize.ys"]));
}
