//! Prints the figures of `docs/performance.md`: mp64 beside gforth-fast and native Rust.
//!
//! `MP64_BENCH_PROGRAMS` may list more Forth files, as `PATH` lists folders. Each must define
//! `main`, and runs in its own folder, which it may write to.

mod native;
mod process;
#[cfg(target_arch = "x86_64")]
mod tiles;

use std::path::{Path, PathBuf};
use std::{env, fs};

use process::{gforth, mp64, peak_megabytes, race, runner};

type Native = fn() -> i64;

const CLASSICS: [(&str, Native); 4] = [
    ("siev.fs", native::sieve),
    ("bubble.fs", native::bubble),
    ("matrix.fs", native::matrix),
    ("fib.fs", native::fibonacci),
];

fn main() {
    let folder = tempfile::tempdir().expect("no temporary folder");
    match gforth_folder() {
        Some(programs) => against_gforth(&programs),
        None => println!("Skipped the comparison with Gforth: its Debian package is missing."),
    }
    start_up(folder.path());
    #[cfg(target_arch = "x86_64")]
    tiles::print();
    scaling(folder.path());
}

fn gforth_folder() -> Option<PathBuf> {
    let versions = fs::read_dir("/usr/share/gforth").ok()?.flatten();
    let mut folders = versions.map(|version| version.path());
    folders.find(|folder| folder.join("siev.fs").is_file())
}

fn against_gforth(folder: &Path) {
    println!("| Program | mp64 | gforth-fast | Times as fast | Rust | Translator | Interpreter |");
    println!("|---|--:|--:|--:|--:|--:|--:|");
    let ratios = CLASSICS.map(|(name, native)| compare(&folder.join(name), Some(native)));
    let mean = ratios.iter().product::<f64>().powf(0.25);
    println!("| Geometric mean | | | {mean:.1} | | | |");
    for program in env::var_os("MP64_BENCH_PROGRAMS")
        .iter()
        .flat_map(env::split_paths)
    {
        compare(&program.canonicalize().expect("no such program"), None);
    }
    let [ours, theirs] = race([
        &mut runner(mp64().args(["-e", "bye"])),
        &mut runner(gforth().args(["-e", "bye"])),
    ]);
    let ratio = theirs / ours;
    println!(
        "| `-e bye` | {} | {} | {ratio:.1} | | | |",
        ms(ours),
        ms(theirs)
    );
}

/// Prints one program's row, and gives how many times as fast as Gforth it ran.
fn compare(program: &Path, native: Option<Native>) -> f64 {
    let (Some(folder), Some(name)) = (program.parent(), program.file_name()) else {
        panic!("{} is no file", program.display());
    };
    let on = |engine| {
        let mut command = mp64();
        command.current_dir(folder).arg(name);
        command.args(["-e", "main", "--dir", ".", "--extmem", "256"]);
        command.args(["--stats", "--engine", engine]);
        command
    };
    let mut gforth = gforth();
    // Large programs do not fit its default dictionary.
    gforth.current_dir(folder).args(["-m", "16M"]).arg(name);
    let [ours, theirs, rust] = race([
        &mut runner(&mut on("jit")),
        &mut runner(gforth.args(["-e", "main bye"])),
        &mut || _ = std::hint::black_box(native.map(|run| run())),
    ]);
    let [translated, interpreted] = ["jit", "interp"].map(|it| process::mips(&mut on(it)));
    println!(
        "| {} | {} | {} | {:.1} | {} | {translated:.0} MIPS | {interpreted:.0} MIPS |",
        name.display(),
        ms(ours),
        ms(theirs),
        theirs / ours,
        native.map_or(String::new(), |_| ms(rust)),
    );
    theirs / ours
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

fn ms(seconds: f64) -> String {
    format!("{:.1} ms", seconds * 1e3)
}
