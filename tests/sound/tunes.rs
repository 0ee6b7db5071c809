//! Tunes written as text.

use super::*;
use crate::support::forth::{loaded, refuses};

/// The note in each tenth of a second, as semitones from A4.
fn melody(samples: &[Sample]) -> Vec<Option<i32>> {
    let semitones = |step: &[Sample]| {
        let exact = 12.0 * (pitch(&step[12 * MS..88 * MS]) / 440.0).log2();
        exact.is_finite().then(|| {
            assert_near(exact, exact.round(), 0.02);
            exact.round() as i32
        })
    };
    samples.chunks_exact(100 * MS).map(semitones).collect()
}

fn played(text: &str) -> Vec<Option<i32>> {
    melody(&heard(&format!(
        "HEX TUNE it 100 ms {text} END-TUNE it PLAY-TUNE"
    )))
}

#[test]
fn the_notes_are_those_of_equal_temperament() {
    let scale = played("C4 c#4 D4 Eb4 E4 F4 F#4 G4 Ab4 A4 bb4 B4 B#4 A2 A8");
    assert_eq!(scale, Vec::from_iter((-9..=3).chain([-24, 48]).map(Some)));
}

#[test]
fn holds_rests_repeats_and_transposition() {
    let tune = played("A4 - . | \\ B4\n 2 [ B4 2 [ C5 ] ] -12 transpose A4");
    assert_eq!(tune[..3], [Some(0), Some(0), None]);
    assert_eq!(tune[3..], [2, 3, 3, 2, 3, 3, -12].map(Some));
}

#[test]
fn a_tune_sets_what_the_voice_words_do() {
    let text = "saw 30 volume 40 pan 9 20 50 30 envelope 200 ms A4>A5";
    let words =
        "WAVE-SAW 2 VOICE-WAVE 30 2 VOICE-VOLUME 40 2 VOICE-PAN 9 20 50 30 2 VOICE-ENVELOPE";
    let tune = heard(&format!("TUNE it 2 voice {text} END-TUNE it PLAY-TUNE"));
    assert!(tune == heard(&format!("{words} 440 880 200 2 TONE-SLIDE")));
}

#[test]
fn a_loop_goes_on_beneath_an_effect_until_it_is_stopped() {
    let music = "TUNE music 100 ms A4 B4 C5 END-TUNE music LOOP-TUNE";
    let sound = heard(&format!(
        "{music} 400 MS 880 100 0 TONE 300 MS STOP-TUNE 150 MS"
    ));
    assert_eq!(melody(&sound)[..7], [0, 2, 3, 0, 12, 3, 0].map(Some));
    assert_eq!(melody(&sound)[7], None);
}

#[test]
fn the_voices_of_a_tune_start_together() {
    let duet = heard("TUNE it -100 pan C4 E4  3 voice 100 pan C4 E4 END-TUNE it PLAY-TUNE");
    assert!(peak(&duet, 0) > 0.0 && duet.iter().all(|[left, right]| left == right));
}

#[test]
fn mistakes_are_named() {
    let mut machine = loaded("sound.f");
    for (text, reason) in [
        ("H4", "expected a note such as C4"),
        ("C", "expected a note such as C4"),
        ("C4>", "expected a note such as C4"),
        ("1.5 ms", "expected a note such as C4"),
        ("- C4", "needs a note before it"),
        ("volume", "volume takes 1 number, not 0"),
        ("5 C4", "C4 takes 0 numbers, not 1"),
        ("5", "END-TUNE takes 0 numbers"),
        ("2 [ C4", "a [ has no ]"),
        ("C4 ]", "a ] needs a ["),
        ("99 [ 99 [ C4 ] ]", "4096 notes at most"),
        ("C4 1 voice C4 0 voice", "each voice once"),
        ("99 transpose C4", "is 0 to 119"),
        ("\\", "TUNE has no END-TUNE"),
    ] {
        refuses(&mut machine, &format!("TUNE it {text} END-TUNE"), reason);
    }
}
