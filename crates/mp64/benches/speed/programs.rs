//! Whole programs, beside Gforth and native Rust.

use std::fs::{self, File};
use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, iter};

use crate::native;
use crate::process::{gforth, gforth_path, mips, mp64, ms, race, runner};

type Native = fn() -> i64;

pub const CLASSICS: [(&str, Native); 4] = [
    ("siev.fs", native::sieve),
    ("bubble.fs", native::bubble),
    ("matrix.fs", native::matrix),
    ("fib.fs", native::fibonacci),
];

const OURS: [&str; 5] = [
    "n-body.f",
    "mandelbrot.f",
    "filter-blocks.f",
    "filter-lines.f",
    "printing.f",
];

/// How often a short program runs in one process, so that the start counts for little.
const REPEATS: usize = 10;

pub fn print(folder: &Path) {
    let Some(classics) = classics_folder() else {
        return println!("Skipped the programs: found no siev.fs of a Gforth.");
    };
    let rivals = Rivals::new(folder);
    println!("\n| Program | mp64 | Gforth | Times as fast | Rust | Translator | Interpreter |");
    println!("|---|--:|--:|--:|--:|--:|--:|");
    let ratios =
        CLASSICS.map(|(name, native)| rivals.compare(&classics.join(name), REPEATS, Some(native)));
    let mean = ratios.iter().product::<f64>().powf(0.25);
    println!("| Geometric mean | | | {mean:.1} | | | |");
    let more = env::var_os("MP64_BENCH_PROGRAMS");
    let more = (more.iter().flat_map(env::split_paths))
        .map(|program| program.canonicalize().expect("no such program"));
    for program in more.chain(OURS.map(|name| folder.join(name))) {
        rivals.compare(&program, 1, None);
    }
    let [ours, theirs] = race([
        &mut runner(mp64().args(["-e", "bye"])),
        &mut runner(gforth().args(["-e", "bye"])),
    ]);
    let ratio = theirs / ours;
    let (ours, theirs) = (ms(ours), ms(theirs));
    println!("| `-e bye` | {ours} | {theirs} | {ratio:.1} | | | |");
}

/// They lie beside a Gforth that runs where it was built, or else where Debian puts them.
pub fn classics_folder() -> Option<PathBuf> {
    let installed = fs::read_dir("/usr/share/gforth").into_iter().flatten();
    let installed = installed.flatten().map(|version| version.path());
    let beside = gforth_path().parent()?.to_owned();
    (iter::once(beside).chain(installed)).find(|folder| folder.join("siev.fs").is_file())
}

/// Runs both systems with the same standard input, and their output to a file.
struct Rivals {
    input: PathBuf,
    output: PathBuf,
}

impl Rivals {
    fn new(folder: &Path) -> Self {
        let (input, output) = (folder.join("input.txt"), folder.join("output.txt"));
        let line = |n: usize| format!("{n} {}\n", &"a line of text, ".repeat(5)[..n % 80]);
        let text: String = (0..212_000).map(line).collect();
        fs::write(&input, text).expect("cannot write the input");
        Self { input, output }
    }

    /// Prints one program's row, and gives how many times as fast as Gforth it ran.
    fn compare(&self, program: &Path, repeats: usize, native: Option<Native>) -> f64 {
        let (Some(folder), Some(name)) = (program.parent(), program.file_name()) else {
            panic!("{} is no file", program.display());
        };
        let code = "main ".repeat(repeats) + "bye";
        let command = |mut system: Command| {
            system.current_dir(folder).arg(name).args(["-e", &code]);
            system.stdin(File::open(&self.input).expect("cannot read the input"));
            system.stdout(File::create(&self.output).expect("cannot write the output"));
            system
        };
        let on = |engine| {
            let mut mp64 = command(mp64());
            mp64.args(["--dir", ".", "--extmem", "256"]);
            mp64.args(["--stats", "--engine", engine]);
            mp64
        };
        let [ours, theirs, rust] = race([
            &mut || runner(&mut on("jit"))(),
            &mut || runner(&mut command(gforth()))(),
            &mut || (0..repeats).for_each(|_| _ = black_box(native.map(|run| run()))),
        ]);
        let [translated, interpreted] = ["jit", "interp"].map(|engine| mips(&mut on(engine)));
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
}
