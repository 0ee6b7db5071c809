use ::sha2::{Digest, Sha256, Sha384, Sha512};
use mp64_isa::map::vector;

use super::{Machine, run};

const BLOCK: u64 = 0x4000;

/// Hashes the bytes 0, 1, 2 and so on, and reads the digest word by word.
fn digest(mode: u8, length: u8) -> Vec<u8> {
    let feed = (0..length).map(|byte| format!("ldi r1, {byte} | sha.din r2, r1 |"));
    let read = (0..8).map(|word| format!("ldi r1, {word} | sha.dout r{}, r1 |", 20 + word));
    let (feed, read): (String, String) = (feed.collect(), read.collect());
    let source = format!("csrw CSR_TSRC0, r4 | sha.init {mode} | {feed} sha.final | {read}");
    let words = run(&source, &[(4, BLOCK)]).cpu.regs;
    let unused = if mode == 0 { 4 } else { 0 };
    let bytes = |word: &u64| word.to_be_bytes().into_iter().skip(unused);
    words[20..28].iter().flat_map(bytes).collect()
}

#[test]
fn digests_are_right_on_both_sides_of_each_padding_edge() {
    for length in [0, 3, 55, 56, 64, 111, 112, 128, 200] {
        let message: Vec<_> = (0..length).collect();
        assert_eq!(digest(0, length), Sha256::digest(&message)[..], "{length}");
        assert_eq!(
            digest(1, length)[..48],
            Sha384::digest(&message)[..],
            "{length}"
        );
        assert_eq!(digest(2, length), Sha512::digest(&message)[..], "{length}");
    }
}

#[test]
fn a_compression_takes_a_cycle_a_round() {
    for (source, cycles) in [
        ("sha.init 0", 3),
        ("sha.round", 65),
        ("sha.init 2 | sha.round", 3 + 81),
        ("sha.pad | sha.release", 4 + 2),
        ("sha.final", 68),
        ("ldi r0, 63 | sha.din r1, r1", 1 + 66),
    ] {
        let machine = run(&format!("csrw CSR_TSRC0, r4 | {source}"), &[(4, BLOCK)]);
        assert_eq!(machine.cpu.cycles - 2, cycles, "{source}");
    }
}

#[test]
fn a_block_outside_memory_is_a_bus_fault() {
    for source in ["sha.round", "sha.pad", "sha.final", "sha.din r1, r1"] {
        let source = format!("csrw CSR_TSRC0, r4 | {source}");
        let machine = Machine::new(&source, &[(0, 63), (4, (1 << 20) - 32)]);
        assert_eq!(machine.trapped(vector::BUS).cpu.regs[0], 63);
    }
}
