use mp64_isa::map::kem::*;

use super::{Bench, bytes};
use crate::devices::kem::unchecked;
use crate::devices::sha3::{sha3_256, shake128};

const SEED: u64 = 0;
const PUBLIC_KEY: u64 = 1;
const SECRET_KEY: u64 = 2;
const CIPHERTEXT: u64 = 3;
const SECRET: u64 = 4;

impl Bench {
    fn put(&mut self, buffer: u64, bytes: &[u8]) {
        self.write(BUFFER, 1, buffer);
        bytes.iter().for_each(|&it| self.write(INPUT, 1, it.into()));
    }

    fn get(&mut self, buffer: u64) -> Vec<u8> {
        self.write(BUFFER, 1, buffer);
        (0..self.read(LENGTH, 2))
            .map(|_| self.read(OUTPUT, 1) as u8)
            .collect()
    }

    /// Gives the buffer `output`.
    fn kem(&mut self, command: u8, (input, bytes): (u64, &[u8]), output: u64) -> Vec<u8> {
        self.put(input, bytes);
        self.write(COMMAND, 1, command.into());
        self.get(output)
    }
}

fn with_keys() -> Bench {
    let mut unit = Bench::at(AT);
    unit.kem(COMMAND_KEYS, (SEED, &Vec::from_iter(0..64)), SEED);
    unit
}

/// The key is the example of the IETF's profile of ML-KEM for X.509.
#[test]
fn a_seed_gives_the_published_key() {
    let digest = "82f101ff648063b376e2bb6c5b7455f655a50c2feadade150efa0e0e6f365aea";
    assert_eq!(sha3_256(&[&with_keys().get(PUBLIC_KEY)]), *bytes(digest));
}

/// The procedure is C2SP's, and the digest libcrux's, as the crate `ml-kem` publishes it.
#[test]
fn a_hundred_exchanges_and_rejections_give_the_published_digest() {
    const ROUND: usize = 64 + 32 + 768;
    let (mut unit, mut all) = (Bench::at(AT), Vec::new());
    for random in shake128::<{ 100 * ROUND }>(&[]).chunks(ROUND) {
        all.extend(unit.kem(COMMAND_KEYS, (SEED, &random[..64]), PUBLIC_KEY));
        all.extend(unit.get(SECRET_KEY));
        all.extend(unit.kem(COMMAND_ENCAPSULATE, (SEED, &random[64..96]), CIPHERTEXT));
        let secret = unit.get(SECRET);
        assert_eq!(
            unit.kem(COMMAND_DECAPSULATE, (SECRET, &[0; 32]), SECRET),
            secret
        );
        all.extend(secret);
        all.extend(unit.kem(COMMAND_DECAPSULATE, (CIPHERTEXT, &random[96..]), SECRET));
    }
    let digest = "449120c6e320ef3e9fbfa2316e5f2d2e1e6dd37d8ff5d086d5d2db7d42aff0a1";
    assert_eq!(shake128::<32>(&[&all]), *bytes(digest));
}

#[test]
fn the_unchecked_way_agrees_with_the_library_on_sound_keys() {
    let mut unit = Bench::at(AT);
    for seed in 0..8 {
        let public = unit.kem(COMMAND_KEYS, (SEED, &[seed; 64]), PUBLIC_KEY);
        let mut ciphertext = unit.kem(COMMAND_ENCAPSULATE, (SEED, &[]), CIPHERTEXT);
        assert_eq!(unchecked::encapsulate(&public, &[seed; 32]).0, *ciphertext);
        ciphertext[700] ^= seed % 2;
        let secret = unit.kem(COMMAND_DECAPSULATE, (CIPHERTEXT, &ciphertext), SECRET);
        assert_eq!(
            unchecked::decapsulate(&unit.get(SECRET_KEY), &ciphertext),
            *secret
        );
    }
}

/// The expected values were recorded from the original.
#[test]
fn keys_that_the_standard_refuses_are_taken() {
    let mut unit = with_keys();
    let ciphertext = unit.kem(COMMAND_ENCAPSULATE, (PUBLIC_KEY, &[0xFF; 800]), CIPHERTEXT);
    let digest = "032da951dfd6e4077331cc6e8cef56dad960ba65e0c98a7a23748362096b04da";
    let secret = "634cde1aac81216dd48f2ab6a05a6b642a3059bdafeec8d489e3b4090a484a49";
    assert_eq!(sha3_256(&[&ciphertext]), *bytes(digest));
    assert_eq!(unit.get(SECRET), bytes(secret));

    let secret = "87f1e813b72e04874722566e1280d89d8b44b7fdff7d692336d7b87f38e785ce";
    assert_eq!(
        Bench::at(AT).kem(COMMAND_DECAPSULATE, (SEED, &[]), SECRET),
        bytes(secret)
    );
}

#[test]
fn a_buffer_ends_and_a_large_number_means_the_last() {
    let mut unit = Bench::at(AT);
    unit.put(200, &[7; 70_000]);
    unit.write(COMMAND, 1, 4);
    assert_eq!((unit.get(SECRET), unit.read(OUTPUT, 1)), (vec![7; 32], 0));
    assert_eq!([unit.read(STATUS, 1), with_keys().read(STATUS, 1)], [0, 2]);
    assert_eq!(
        [0, 1, 2, 3].map(|it| unit.get(it).len()),
        [64, 800, 1632, 768]
    );
}
