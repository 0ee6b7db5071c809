//! Runs the recorded conformance vectors under every engine.
//!
//! `README.md` describes them. `MP64_VECTORS` names a folder to read in place of `cases/`, and
//! `MP64_VECTORS_MATCH` keeps only the cases whose name contains it.

mod allowance;
mod case;
mod rig;

use std::env;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Write};
use std::path::{Path, PathBuf};

use flate2::read::GzDecoder;
use mp64_core::tile::Backend;
use mp64_core::{Engine, Interpreter, engine::Stepper};
use mp64_jit::Eagerness;

use allowance::Verdict;
use case::Case;
use rig::Rig;

type NewEngine = fn() -> Box<dyn Engine>;

const ENGINES: &[(&str, NewEngine)] = &[
    ("stepper", || Box::new(Stepper)),
    ("interpreter", || Box::<Interpreter>::default()),
];

const CASES: usize = 28_135;

/// How many cases record the original's rounding at the edge of FP16's subnormal range.
const SUBNORMAL_CASES: usize = 15;

const FAILURES_SHOWN: usize = 20;

/// Prints past the test harness, which would hide the output of a test that passes.
fn report(line: &str) {
    writeln!(io::stderr().lock(), "vectors: {line}").unwrap();
}

fn files() -> Vec<PathBuf> {
    let usual = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/vectors/cases");
    let folder = env::var_os("MP64_VECTORS").map_or(usual, PathBuf::from);
    let entries = fs::read_dir(&folder).unwrap_or_else(|why| panic!("{}: {why}", folder.display()));
    let paths = entries.map(|entry| entry.unwrap().path());
    let mut files: Vec<_> = paths
        .filter(|path| path.to_string_lossy().ends_with(".jsonl.gz"))
        .collect();
    files.sort();
    files
}

fn cases(file: &Path) -> impl Iterator<Item = Case> {
    let wanted = env::var("MP64_VECTORS_MATCH").unwrap_or_default();
    let lines = BufReader::new(GzDecoder::new(File::open(file).unwrap())).lines();
    lines
        .map(|line| Case::parse(&line.unwrap()))
        .filter(move |case| case.name.contains(&wanted))
}

#[derive(Default)]
struct Tally {
    exact: usize,
    other_nan: usize,
    subnormal: usize,
    failures: Vec<String>,
}

impl Tally {
    fn add(&mut self, case: &Case, outcome: Result<Verdict, String>) {
        match outcome {
            Ok(Verdict::Exact) => self.exact += 1,
            Ok(Verdict::OtherNan) => self.other_nan += 1,
            Ok(Verdict::Subnormal) => self.subnormal += 1,
            Err(difference) => self.failures.push(format!("{}: {difference}", case.name)),
        }
    }

    fn passed(&self) -> usize {
        self.exact + self.other_nan + self.subnormal
    }

    fn report(&self, engine: &str) {
        let Self {
            other_nan,
            subnormal,
            failures,
            ..
        } = self;
        let (passed, failed) = (self.passed(), failures.len());
        report(&format!(
            "{engine}: {passed} passed ({other_nan} with another NaN, {subnormal} with IEEE \
             rounding at the subnormal edge), {failed} failed"
        ));
        for failure in failures.iter().take(FAILURES_SHOWN) {
            report(&format!("    {failure}"));
        }
    }
}

#[test]
fn every_case_passes_under_every_engine() {
    let start = |&(name, new): &(_, NewEngine)| {
        (name, Rig::new(new(), Backend::detect()), Tally::default())
    };
    let mut engines: Vec<_> = ENGINES.iter().map(start).collect();
    match mp64_jit::translator(Eagerness::Always) {
        Some(engine) => engines.push((
            "translator",
            Rig::new(engine, Backend::detect()),
            Tally::default(),
        )),
        None => report("skipped the translator, as this host or build has none"),
    }
    let portable = Rig::new(Box::new(Stepper), Backend::PORTABLE);
    engines.push(("portable tile kernels", portable, Tally::default()));
    for case in files().iter().flat_map(|file| cases(file)) {
        for (_, rig, tally) in &mut engines {
            tally.add(&case, rig.check(&case));
        }
    }
    for (name, _, tally) in &engines {
        tally.report(name);
    }
    let all = ["MP64_VECTORS", "MP64_VECTORS_MATCH"].map(env::var_os) == [None, None];
    for (name, _, tally) in &engines {
        assert!(tally.failures.is_empty(), "cases failed under the {name}");
        assert!(tally.passed() > 0, "no cases were found");
        assert!(!all || tally.passed() == CASES, "some cases are missing");
        assert!(tally.subnormal <= SUBNORMAL_CASES);
    }
}
