//! WAV files: those that `--record-sound` and `SNAPSHOT-SOUND` write, and those that `SAMPLE` reads.

use std::fs;
use std::io::Cursor;
use std::path::Path;

use hound::{SampleFormat, WavReader, WavSpec, WavWriter};

use super::*;
use crate::support::{Ran, mp64};

fn read(path: impl AsRef<Path>) -> Vec<Sample> {
    let reader = WavReader::open(path).unwrap();
    assert_eq!(
        (reader.spec().sample_rate, reader.spec().channels),
        (48_000, 2)
    );
    let levels: Vec<i16> = reader.into_samples().map(Result::unwrap).collect();
    levels.as_chunks().0.to_vec()
}

fn record(engine: &str, code: &str, wav: &[u8]) -> Ran {
    let arguments = [
        engine,
        "-e",
        "REQUIRE sound.f",
        "-e",
        code,
        "--record-sound=out.wav",
    ];
    mp64(&arguments).file("in.wav", wav).run_once()
}

fn audible(ran: &Ran) -> Vec<Sample> {
    let mut samples = read(ran.path("out.wav"));
    samples.retain(|&it| it != [0; 2]);
    samples
}

#[test]
fn a_recording_is_the_same_on_every_run_and_lets_the_last_tone_end() {
    let code = "440 100 0 TONE 1000 MS 880 300 1 TONE";
    let [first, second] =
        ["--mute", "--engine=interp"].map(|flag| record(flag, code, &[]).prints(""));
    let samples = read(first.path("out.wav"));
    assert!(samples == read(second.path("out.wav")));
    let start = samples.iter().position(|&it| it != [0; 2]).unwrap();
    assert_near((samples.len() - start) as f64, 1.3 * RATE, 201.0);
    assert_near(pitch(&samples[samples.len() - 300 * MS..]), 880.0, 1.0);
}

#[test]
fn a_run_that_fails_keeps_its_recording() {
    let ran = record("--mute", "440 100 0 TONE oops", &[]).ends(1, "oops");
    assert_near(pitch(&audible(&ran)), 440.0, 5.0);
    mp64(&["--record-sound", "a.mp3"])
        .run_once()
        .ends(2, "must end in .wav");
}

fn wav(channels: u16, bits_per_sample: u16, sample_format: SampleFormat) -> Vec<u8> {
    let spec = WavSpec {
        channels,
        sample_rate: 48_000,
        bits_per_sample,
        sample_format,
    };
    let mut file = Cursor::new(Vec::new());
    let mut writer = WavWriter::new(&mut file, spec).unwrap();
    for level in [1, -2, 127, -128, 5, 6] {
        match sample_format {
            SampleFormat::Int => writer.write_sample(level << (bits_per_sample - 8)).unwrap(),
            SampleFormat::Float => writer.write_sample(0.5_f32).unwrap(),
        }
    }
    writer.finalize().unwrap();
    file.into_inner()
}

const PLAY: &str = "SAMPLE it in.wav  it PLAY-SAMPLE";

#[test]
fn a_sample_comes_from_a_wav_of_any_depth() {
    let play = |wav: &[u8]| audible(&record("--mute", PLAY, wav).prints(""));
    for bits in [8, 16, 24, 32] {
        let stereo = play(&wav(2, bits, SampleFormat::Int));
        assert_eq!(stereo, [[256, -512], [32_512, -32_768], [1280, 1536]]);
    }
    let mut mono = wav(1, 16, SampleFormat::Int);
    mono.splice(12..12, *b"LIST\x03\0\0\0odd\0");
    mono.truncate(mono.len() - 7);
    assert_eq!(play(&mono), [[256; 2], [-512; 2]]);
}

#[test]
fn a_wav_that_cannot_be_played_is_refused_with_the_reason() {
    for (file, reason) in [
        (b"OggS and so on".to_vec(), "not a WAV file"),
        (
            wav(1, 16, SampleFormat::Int)[..38].to_vec(),
            "not a WAV file",
        ),
        (wav(1, 32, SampleFormat::Float), "must hold integers"),
        (wav(3, 16, SampleFormat::Int), "channels is 1 to 2, not 3"),
    ] {
        record("--mute", PLAY, &file).ends(1, reason);
    }
}

#[test]
fn any_damage_to_a_wav_is_refused_or_harmless() {
    let (files, mut random) = (
        mp64::outside::MemoryFiles::new(),
        fastrand::Rng::with_seed(1),
    );
    let mut machine = Machine::builder().files(files.clone()).build().unwrap();
    run(&mut machine, "REQUIRE sound.f");
    for _ in 0..500 {
        let mut file = wav(2, random.choice([8, 24]).unwrap(), SampleFormat::Int);
        let at = random.usize(..file.len());
        file[at] = random.choice([0, 1, 2, 0x7F, 0xFF]).unwrap();
        file.truncate(random.usize(..200));
        files.write("in.wav", file).unwrap();
        match machine.eval(PLAY) {
            Err(mp64::Error::Forth(report)) => {
                assert!([-2, -24].contains(&report.code), "{report}")
            }
            other => _ = other.unwrap(),
        }
    }
}

#[test]
fn a_snapshot_of_sound_holds_whenever_it_starts_and_says_where_it_differs() {
    let test = |code: &str, flag: &str, snapshot: &[u8]| {
        let test = format!("REQUIRE sound.f {code} 300 MS SNAPSHOT-SOUND beep");
        let run = mp64(&["test", flag]).file("a.test.f", test);
        run.file("snapshots/a.beep.wav", snapshot).run_once()
    };
    let accepted = test("440 200 0 TONE", "--update", b"").ends(0, "");
    let snapshot = fs::read(accepted.path("snapshots/a.beep.wav")).unwrap();
    test("77 MS 440 200 0 TONE", "-j1", &snapshot).ends(0, "");
    let failed = test("440 108 0 TONE", "-j1", &snapshot).ends(1, "");
    let complaint = "the sound differs from 0.100 s on; expected 0.200 s, actual 0.108 s";
    assert!(failed.stdout.contains(complaint), "{}", failed.stdout);
    assert_near(
        pitch(&read(failed.path("snapshots/a.beep.new.wav"))),
        440.0,
        1.0,
    );
}
