//! What the monitor and the profiler cost.

use std::fs::{self, File};
use std::path::Path;

use crate::process::{mp64, ms, race, runner};
use crate::programs::{CLASSICS, classics_folder};

/// Neither point is ever met.
const POINTS: &str = "break never\nwatch 0xffd00000\ncontinue\n";
const FINISH: &str = "break main\ncontinue\nfinish\n";

pub fn print(folder: &Path) {
    println!("\n| Program | Plain | A breakpoint and a watchpoint | `finish` | `--profile` |");
    println!("|---|--:|--:|--:|--:|");
    let classics = classics_folder().map(|it| CLASSICS.map(|(name, _)| it.join(name)));
    let ours = ["n-body.f", "mandelbrot.f"].map(|name| folder.join(name));
    let [points, finish] = [("points", POINTS), ("finish", FINISH)].map(|(name, commands)| {
        fs::write(folder.join(name), commands).expect("cannot write the commands");
        folder.join(name)
    });
    for program in classics.into_iter().flatten().chain(ours) {
        let run = |options: &[&str], commands: &Path| {
            let mut command = mp64();
            command.args(options).arg(&program).args(["-e", "main"]);
            runner(command.stdin(File::open(commands).expect("cannot read the commands")))();
        };
        let [plain, others @ ..] = race([
            &mut || run(&[], &points),
            &mut || run(&["--debug"], &points),
            &mut || run(&["--debug"], &finish),
            &mut || run(&["--profile"], &points),
        ]);
        let ratios = others.map(|time| format!("{:.1}", time / plain));
        let name = program.file_name().unwrap_or_default().display();
        println!("| {name} | {} | {} |", ms(plain), ratios.join(" | "));
    }
}
