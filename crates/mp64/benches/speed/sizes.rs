//! Start-up, and how time and memory grow with a program.

use std::fs;
use std::path::Path;

use crate::process::{mp64, ms, peak_megabytes, race, runner};

pub fn print(folder: &Path) {
    start_up(folder);
    scaling(folder);
}

fn start_up(folder: &Path) {
    println!("\n| Whole process | Time | Peak memory |\n|---|--:|--:|");
    row("Start and stop", folder, "", &[]);
    let demo = "REQUIRE graphics.f GFX-DEMO";
    row(
        "`GFX-DEMO`, with a screenshot",
        folder,
        demo,
        &["--screenshot", "demo.png"],
    );
}

fn scaling(folder: &Path) {
    println!("\n| Ten times the size | Time | Peak memory |\n|---|--:|--:|");
    for count in [10_000, 100_000] {
        let definition = |n| format!(": w{n} dup 0< if negate then {n} + w{} ;\n", n / 2);
        let source: String = (1..count).map(definition).collect();
        row(
            &format!("{count} definitions"),
            folder,
            &format!(": w0 ;\n{source}"),
            &[],
        );
    }
    for count in [100_000, 1_000_000] {
        let source = "17 dup * 3 + drop ( a comment )\n".repeat(count);
        row(&format!("{count} interpreted lines"), folder, &source, &[]);
    }
    for megabytes in [8, 80] {
        let source = format!(": fill-up 0 do i , loop ; {megabytes}000000 8 / fill-up");
        row(&format!("{megabytes} MB of data"), folder, &source, &[]);
    }
}

fn row(title: &str, folder: &Path, source: &str, options: &[&str]) {
    fs::write(folder.join("program.f"), source).expect("cannot write the program");
    let mut command = mp64();
    command.current_dir(folder).arg("program.f").args(options);
    let time = ms(race([&mut runner(&mut command)])[0]);
    let memory = peak_megabytes(command).map_or("unknown".into(), |it| format!("{it:.0} MB"));
    println!("| {title} | {time} | {memory} |");
}
