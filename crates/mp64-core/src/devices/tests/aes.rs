//! The expected values are test cases 1, 2, 4, 13, 14 and 16 of the GCM specification.

use mp64_isa::map::aes::*;

use super::{Bench, bytes};

const KEY_HALF: &str = "feffe9928665731c6d6a8f9467308308";
const IV: &str = "cafebabefacedbaddecaf888";
const DATA: &str = "feedfacedeadbeeffeedfacedeadbeefabaddad2";
const PLAIN: &str = "d9313225f88406e5a55909c5aff5269a86a7a9531534f7da2e4c303d8a318a72\
    1c3c0c95956809532fcf0e2449a6b525b16aedf5aa0de657ba637b39";
/// For a key of 256 bits and of 128: the ciphertext, and then the tag.
const SEALED: [&str; 2] = [
    "522dc1f099567d07f47f37a32a84427d643a8cdcbfe5c0c97598a2bd2555d1aa8cb08e48590dbb3da7b08b105682\
    8838c5f61e6393ba7a0abcc9f66276fc6ece0f4e1768cddf8853bb2d551b",
    "42831ec2217774244b7221b784d0d49ce3aa212f2c02a4e035c17e2329aca12e21d514b25466931c7d8f6a5aac84\
    aa051ba30b396a0aac973d58e0915bc94fbc3221a5db94fae95ae7121a47",
];

impl Bench {
    fn set_up(&mut self, key: &[u8], nonce: &[u8], lengths: [usize; 2]) {
        self.write_all(KEY, key);
        self.write_all(NONCE, nonce);
        self.write(ASSOCIATED_LENGTH, 4, lengths[0] as u64);
        self.write(TEXT_LENGTH, 4, lengths[1] as u64);
    }

    /// Pads with bytes that the unit has to ignore.
    fn feed(&mut self, input: &[u8]) -> Vec<u8> {
        let blocks = input.chunks(16).flat_map(|block| {
            self.write_all(INPUT, &[block, &[0xA5; 16]].concat()[..16]);
            self.read_all(OUTPUT, 16)
        });
        blocks.take(input.len()).collect()
    }

    fn aes_status(&mut self) -> u8 {
        self.read(STATUS, 1) as u8
    }
}

fn ready(key_size: usize) -> Bench {
    let mut unit = Bench::at(AT);
    unit.set_up(&bytes(KEY_HALF).repeat(2), &bytes(IV), [20, 60]);
    unit.write(KEY_SIZE, 1, key_size as u64);
    unit
}

fn running() -> Bench {
    let mut unit = ready(0);
    unit.write(COMMAND, 1, 0);
    unit.feed(&bytes(DATA));
    assert_ne!(unit.feed(&[0; 16]), [0; 16]);
    unit
}

#[test]
fn a_message_is_sealed_and_opened_with_either_size_of_key() {
    for (key_size, sealed) in SEALED.map(bytes).iter().enumerate() {
        let (text, tag) = sealed.split_at(60);
        let mut unit = ready(key_size);
        unit.write(COMMAND, 1, 0);
        assert_eq!(
            (unit.feed(&bytes(DATA)), unit.aes_status()),
            (vec![0; 20], RUNNING)
        );
        assert_eq!(unit.feed(&bytes(PLAIN)), text);
        assert_eq!((&*unit.read_all(TAG, 16), unit.aes_status()), (tag, DONE));
        assert_eq!(unit.read(KEY_SIZE, 1), 0);

        for (flaw, status) in [(0, DONE), (1, FAILED)] {
            let mut unit = ready(key_size);
            unit.write_all(TAG, tag);
            unit.write(TAG + 15, 1, (tag[15] ^ flaw).into());
            unit.write(COMMAND, 1, 1);
            unit.feed(&bytes(DATA));
            let mut plain = bytes(PLAIN);
            plain[48..].iter_mut().for_each(|it| *it *= 1 - flaw);
            assert_eq!((unit.feed(text), unit.aes_status()), (plain, status));
            assert_eq!(unit.read_all(TAG, 16), [0; 16]);
        }
    }
}

#[test]
fn a_message_may_lack_either_part() {
    for (key_size, length, sealed) in [
        (1, 0, "58e2fccefa7e3061367f1d57a4e7455a"),
        (
            1,
            16,
            "0388dace60b6a392f328c2b971b2fe78ab6e47d42cec13bdf53a67b21257bddf",
        ),
        (0, 0, "530f8afbc74536b9a963b4f1c4cb738b"),
        (
            0,
            16,
            "cea7403d4d606b6e074ec5d3baf39d18d0d1c8a799996bf0265b98b5d48ab919",
        ),
    ] {
        let mut unit = Bench::at(AT);
        unit.set_up(&[0; 32], &[0; 12], [0, length]);
        unit.write(KEY_SIZE, 1, key_size);
        unit.write(COMMAND, 1, 0);
        let text = unit.feed(&vec![0; length]);
        assert_eq!([text, unit.read_all(TAG, 16)].concat(), bytes(sealed));
    }
    // This tag is OpenSSL's.
    let mut unit = ready(0);
    unit.write(TEXT_LENGTH, 4, 0);
    unit.write(COMMAND, 1, 0);
    unit.feed(&bytes(DATA));
    assert_eq!(
        unit.read_all(TAG, 16),
        bytes("9f6be07603c0b0bd1272854063e9c9ba")
    );
}

#[test]
fn a_command_needs_every_byte_of_its_set_up() {
    let needed = (KEY..NONCE + 12)
        .chain(ASSOCIATED_LENGTH..COMMAND)
        .chain(TAG..SIZE);
    for missing in needed.clone().chain([SIZE]) {
        let mut unit = Bench::at(AT);
        unit.write(KEY_SIZE, 1, 1);
        (needed.clone().filter(|&it| it != missing)).for_each(|it| unit.write(it, 1, 1));
        unit.write(COMMAND, 1, 1);
        assert_eq!(
            unit.aes_status(),
            if missing == SIZE { RUNNING } else { FAILED }
        );
    }
}

#[test]
fn the_end_of_a_message_erases_its_set_up() {
    let mut unit = running();
    unit.feed(&[0; 44]);
    assert_eq!(unit.aes_status(), DONE);
    unit.write(KEY, 1, 0);
    assert_eq!(
        (unit.aes_status(), unit.read_all(OUTPUT, 16)),
        (0, vec![0; 16])
    );
    unit.write(COMMAND, 1, 0);
    assert_eq!(unit.aes_status(), FAILED);
}

#[test]
fn misuse_fails_and_leaves_nothing() {
    for register in [INPUT + 1, KEY, NONCE, TEXT_LENGTH, KEY_SIZE, TAG, COMMAND] {
        let mut unit = running();
        unit.write(register, 1, 0);
        assert_eq!(
            (unit.aes_status(), unit.read_all(OUTPUT, 32)),
            (FAILED, vec![0; 32])
        );
    }
    let mut unit = ready(0);
    unit.write(INPUT, 1, 0);
    assert_eq!(unit.aes_status(), FAILED);
}
