//! Random definitions must compute the same with the optimiser, without it, and in Gforth.
//!
//! `MP64_DEFINITIONS` sets how many of each dialect are tried, and `MP64_COMMAND` names another
//! build of mp64 to try them on.

mod cases;
mod generator;
mod passes;
mod phrases;

use std::process::Command;
use std::{env, fs};

use generator::{Dialect, Generator};
use phrases::PRELUDE;

use crate::support::{eval, skip};

const DEFINITIONS: u64 = 2000;
const DEFINITIONS_A_PROGRAM: u64 = 500;
/// A compiler that hangs is stopped here. A sound one takes a tenth of it.
const MAX_CYCLES: &str = "20000000000";

/// What a command prints, with any complaint at the end. There is nothing if it cannot start.
fn printed(command: &mut Command) -> Option<String> {
    let output = command.output().ok()?;
    let complaint = if output.status.success() {
        &[][..]
    } else {
        &output.stderr
    };
    Some(String::from_utf8_lossy(&[&output.stdout, complaint].concat()).into_owned())
}

fn check_program(seed: u64, dialect: Dialect) {
    let mut generator = Generator::new(seed, dialect);
    let definitions = (0..DEFINITIONS_A_PROGRAM).map(|_| generator.definition());
    let definitions: Vec<_> = definitions.collect();
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("random.f");
    fs::write(&path, [PRELUDE, &definitions.concat()].concat()).unwrap();

    let mp64 = env::var_os("MP64_COMMAND").unwrap_or(env!("CARGO_BIN_EXE_mp64").into());
    let [optimised, plain] = ["OPTIMIZE ON", "OPTIMIZE OFF"].map(|setting| {
        let options = ["--max-cycles", MAX_CYCLES, "-e", setting];
        printed(Command::new(&mp64).args(options).arg(&path)).unwrap()
    });
    let mut gforth = Command::new("gforth");
    let gforth = printed(gforth.args(["-m", "64M"]).arg(&path).args(["-e", "bye"]));
    if gforth.is_none() && seed == 0 {
        skip("the comparison with Gforth, which is not installed");
    }

    for (number, definition) in definitions.iter().enumerate() {
        let [optimised, plain, gforth] = [&optimised, &plain, gforth.as_ref().unwrap_or(&plain)]
            .map(|printed| printed.lines().nth(number).unwrap_or_default());
        if optimised != plain || optimised != gforth || optimised.is_empty() {
            panic!(
                "{definition}optimised: {optimised}\nplain:     {plain}\nGforth:    {gforth}\n\
                 The program of seed {seed} is in {}",
                folder.keep().display()
            );
        }
    }
}

fn check(dialect: Dialect) {
    let definitions = env::var("MP64_DEFINITIONS").map_or(DEFINITIONS, |it| it.parse().unwrap());
    for seed in 0..definitions.div_ceil(DEFINITIONS_A_PROGRAM) {
        check_program(seed, dialect);
    }
}

#[test]
fn standard_code_keeps_its_meaning() {
    check(Dialect::Standard);
}

#[test]
fn classic_idioms_of_the_return_stack_keep_their_meaning() {
    check(Dialect::Classic);
}

#[test]
fn the_optimiser_saves_cycles() {
    let cycles = |setting| {
        let code =
            ": sq dup * ; : sum perf-cycles 0 1000 0 do i sq 3 4 + + + loop drop perf-cycles ;";
        let printed = eval(&format!("optimize {setting} {code} sum swap - ."));
        printed.trim().parse::<u64>().unwrap()
    };
    assert!(cycles("on") * 2 < cycles("off"));
}
