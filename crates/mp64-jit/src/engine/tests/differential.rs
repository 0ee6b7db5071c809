//! Holds the translator against the engine that caches nothing, on the fuzzer's programs.
//!
//! `MP64_SEEDS=1000..50000` tries other programs than the usual ones.

use super::translator_with;
use crate::Eagerness;
use crate::cache::CAPACITY;

/// Returns how many instructions were compared, or `None` if there is no translator.
fn compare(seed: u64) -> Option<u64> {
    let eagerness = [Eagerness::Always, Eagerness::Soon][seed as usize % 2];
    let capacity = [CAPACITY, CAPACITY, 64 << 10][seed as usize % 3];
    let translator = Box::new(translator_with(eagerness, capacity)?);
    Some(mp64_fuzz::engine(&seed.to_le_bytes(), translator))
}

#[test]
fn random_programs_run_as_they_do_step_by_step() {
    let seeds = std::env::var("MP64_SEEDS").unwrap_or("0..400".into());
    let (first, end) = seeds.split_once("..").expect("MP64_SEEDS is FIRST..END");
    let seeds = first.parse().unwrap()..end.parse::<u64>().unwrap();
    let Some(instructions) = seeds.clone().map(compare).sum::<Option<u64>>() else {
        return;
    };
    let average = instructions / (seeds.end - seeds.start);
    assert!(
        average > 5000,
        "the programs end too soon, after {average} instructions"
    );
}
