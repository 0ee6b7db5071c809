//! The words of the standard, each in a loop, beside Gforth.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use crate::process::{gforth, mp64, runner};

/// What `stopwatch.f` puts before a result.
const MARK: &str = "@@ ";

pub fn print(folder: &Path) {
    let mut mp64 = mp64();
    mp64.args(["--clock", "real", "--dir", "."]);
    let [ours, theirs] = [mp64, gforth()].map(|system| nanoseconds(system, folder));
    assert_eq!(ours.len(), theirs.len(), "a system left out a phrase");
    let rows = (ours.iter().zip(theirs))
        .map(|((ours, phrase), (theirs, _))| (theirs / ours, ours, theirs, phrase));
    let mut rows: Vec<_> = rows.collect();
    rows.sort_by(|a, b| a.0.total_cmp(&b.0));
    println!("\n| Phrase | mp64 | Gforth | Times as fast |\n|---|--:|--:|--:|");
    for (ratio, ours, theirs, phrase) in &rows {
        println!("| `{phrase}` | {ours:.1} ns | {theirs:.1} ns | {ratio:.2} |");
    }
    let median = rows[rows.len() / 2].0;
    println!("| Median of {} | | | {median:.2} |", rows.len());
}

fn nanoseconds(mut system: Command, folder: &Path) -> Vec<(f64, String)> {
    let output = folder.join("output.txt");
    system.current_dir(folder).args(["words.f", "-e", "bye"]);
    system.stdout(File::create(&output).expect("cannot write the output"));
    runner(&mut system)();
    let text = fs::read(output).expect("cannot read the output");
    let result = |line: &str| {
        let (picoseconds, phrase) = line.strip_prefix(MARK)?.split_once(' ')?;
        Some((picoseconds.parse::<f64>().ok()? / 1e3, phrase.to_owned()))
    };
    (String::from_utf8_lossy(&text).lines().filter_map(result)).collect()
}
