//! The chip's waves, measured against their textbook spectra.

use std::f64::consts::PI;

use super::*;
use crate::support::eval;
use crate::support::forth::{loaded, refuses};

const FULL: f64 = 8192.0;
const STEADY: &str = "100 0 VOICE-VOLUME  0 0 100 0 0 VOICE-ENVELOPE";

#[test]
fn a_tone_needs_no_set_up_and_returns_at_once() {
    for (voice, hertz) in [(0, 55), (1, 440), (2, 1000), (3, 7000)] {
        let tone = heard(&format!("{hertz} 250 {voice} TONE"));
        assert_near(pitch(&tone), hertz.into(), f64::from(hertz) / 2000.0);
        assert!(tone.len() == 250 * MS && peak(&tone, 0).min(peak(&tone, 1)) > 4000.0);
    }
    let busy = "1 VOICE-BUSY? .";
    let code =
        format!("REQUIRE sound.f 440 100 1 TONE {busy} 0 VOICE-BUSY? . 90 MS {busy} 20 MS {busy}");
    assert_eq!(eval(&code), "-1 0 -1 0 ");
}

#[test]
fn each_wave_has_its_harmonics() {
    type Series = fn(f64) -> f64;
    let waves: [(&str, Series); 4] = [
        ("WAVE-PULSE", |n| n % 2.0 * 4.0 / (PI * n)),
        ("25 0 VOICE-DUTY WAVE-PULSE", |n| {
            4.0 / (PI * n) * (PI * n / 4.0).sin().abs()
        }),
        ("WAVE-TRIANGLE", |n| n % 2.0 * 8.0 / (PI * n).powi(2)),
        ("WAVE-SAW", |n| 2.0 / (PI * n)),
    ];
    for (wave, series) in waves {
        let tone = heard(&format!("{STEADY} {wave} 0 VOICE-WAVE 200 100 0 TONE"));
        for n in (1..=6).map(f64::from) {
            assert_near(strength(&tone, 200.0 * n), FULL * series(n), 15.0);
        }
        assert_near(strength(&tone, 0.0), 0.0, 15.0);
    }
}

#[test]
fn a_high_note_has_no_loud_false_one_below_it() {
    // Unrounded, the ninth harmonic would fold back to 3 kHz at a ninth of the first.
    let tone = heard(&format!("{STEADY} 5000 100 0 TONE"));
    assert!(strength(&tone, 3000.0) < strength(&tone, 5000.0) / 500.0);
}

#[test]
fn noise_is_loud_and_has_no_pitch() {
    let noise = heard(&format!("{STEADY} WAVE-NOISE 0 VOICE-WAVE 1000 500 0 TONE"));
    assert!(peak(&noise, 0) > 0.99 * FULL);
    assert!((0..40).all(|n| strength(&noise, f64::from(n) * 100.0) < FULL / 15.0));
}

#[test]
fn a_slide_passes_evenly_through_the_frequencies() {
    let slide = heard("1200 200 1000 0 TONE-SLIDE");
    for tenth in 0..10 {
        let expected = 1150.0 - 100.0 * tenth as f64;
        assert_near(pitch(&slide[tenth * 100 * MS..][..100 * MS]), expected, 4.0);
    }
}

#[test]
fn envelope_volume_and_pan_set_the_level() {
    let tone =
        heard("50 0 VOICE-VOLUME -75 0 VOICE-PAN 100 100 40 200 0 VOICE-ENVELOPE 2000 500 0 TONE");
    for (ms, level) in [(50, 0.5), (100, 1.0), (150, 0.7), (250, 0.4), (400, 0.2)] {
        let around = &tone[ms * MS - 12..][..24];
        assert_near(peak(around, 0), level * FULL / 2.0, 20.0);
        assert_near(peak(around, 1), level * FULL / 8.0, 20.0);
    }
}

#[test]
fn a_tone_that_is_cut_off_does_not_click() {
    let soft = "WAVE-TRIANGLE 0 VOICE-WAVE 57 900 0 TONE";
    let sound = heard(&format!("{soft} 40 MS {soft} 40 MS SILENCE 40 MS"));
    assert!(
        sound
            .array_windows()
            .all(|[a, b]| a[0].abs_diff(b[0]) < 100)
    );
    assert_eq!(peak(&sound[90 * MS..], 0), 0.0);
}

#[test]
fn samples_play_beside_the_voices() {
    let pcm = "CREATE frames 2000 ALLOT  frames 2000 1 FILL  frames 500 8000 2 PLAY-PCM";
    assert_eq!(heard(pcm), [[257; 2]; 3000]);
    let both = heard(&format!("1000 200 0 TONE {pcm}"));
    assert_near(strength(&both[12 * MS..][..50 * MS], 0.0), 2.0 * 257.0, 5.0);
}

#[test]
fn bad_arguments_are_named() {
    let mut machine = loaded("sound.f");
    for (code, reason) in [
        ("440 100 4 TONE", "a voice is 0 to 3, not 4"),
        ("-1 100 0 TONE", "a frequency is 0 to 24000, not -1"),
        ("440 -1 0 TONE", "a time in milliseconds is 0 to 3600000"),
        ("101 0 VOICE-VOLUME", "a percentage is 0 to 100"),
        ("PAD 9 100 1 PLAY-PCM", "a sample rate is 8000 to 192000"),
        ("PAD 0 8000 1 PLAY-PCM", "frames is 1 to 524288, not 0"),
        ("-9 9 8000 1 PLAY-PCM", "not all in memory"),
    ] {
        refuses(&mut machine, code, reason);
    }
}
