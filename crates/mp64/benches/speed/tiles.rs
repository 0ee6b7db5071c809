//! Tile operations driven from a Forth loop, beside AVX2 loops over the same bytes.
#![allow(unsafe_code, reason = "calls functions that need AVX2")]

use std::arch::x86_64::*;
use std::hint::black_box;

use mp64::Machine;

use crate::process::race;

/// The size of each of the three buffers.
const BYTES: usize = 64 << 10;
const ROUNDS: usize = 1000;
/// As FP16, two of these are a little over 1.
const FILLER: u8 = 0x3C;

const BINARY: &str = "a i + tsrc0!  b i + tsrc1!  c i + tdst!";
const PAIR: &str = "a i + tsrc0!  b i + tsrc1!";
const SINGLE: &str = "a i + tsrc0!";
const COPY: &str = "a i + tsrc0!  c i + tdst!";

type Native = unsafe fn(&[u8], &[u8], &mut [u8]);

const CASES: [(&str, &str, &str, [Native; 2]); 5] = [
    ("Add", BINARY, "tadd", [add, add_halves]),
    ("Multiply", BINARY, "tmul", [multiply, multiply_halves]),
    ("Dot product", PAIR, "tdot", [dot, dot_halves]),
    ("Sum", SINGLE, "tsum", [sum, sum_halves]),
    ("Copy", COPY, "tmovbank", [copy, copy]),
];

pub fn print() {
    if !is_x86_feature_detected!("avx2") || !is_x86_feature_detected!("f16c") {
        return println!("\nSkipped the tile operations: the host has no AVX2.");
    }
    println!(
        "\n| A tile of 64 bytes | Forth loop | AVX2 loop | Times as slow |\n|---|--:|--:|--:|"
    );
    let per_tile = |seconds: f64| seconds * 1e9 / (ROUNDS * BYTES / 64) as f64;
    for (name, addresses, word, natives) in CASES {
        for ((lanes, mode), native) in [("8-bit", 0), ("FP16", 4)].into_iter().zip(natives) {
            let mut guest = in_guest(mode, &format!("{addresses} {word}"));
            let [guest, host] = race([&mut guest, &mut on_host(native)]).map(per_tile);
            let ratio = guest / host;
            println!("| {name}, {lanes} | {guest:.1} ns | {host:.1} ns | {ratio:.1} |");
        }
    }
}

fn in_guest(mode: u8, body: &str) -> impl FnMut() + use<> {
    let mut machine = Machine::new().expect("no machine");
    let program = format!(
        "hbw-base constant a  a {BYTES} + constant b  b {BYTES} + constant c
         a {BYTES} 2* {FILLER} fill
         : run  {mode} tmode!  1 tctrl!  {ROUNDS} 0 do {BYTES} 0 do {body} 64 +loop loop ;"
    );
    machine.eval(&program).expect("the loop does not compile");
    move || _ = machine.eval("run").expect("the loop fails")
}

fn on_host(native: Native) -> impl FnMut() {
    let [a, b, mut c] = [(); 3].map(|()| vec![FILLER; BYTES]);
    move || {
        for _ in 0..ROUNDS {
            // SAFETY: `print` has checked for the features that these functions enable.
            unsafe { native(black_box(&a), black_box(&b), black_box(&mut c)) };
        }
    }
}

#[target_feature(enable = "avx2")]
fn add(a: &[u8], b: &[u8], c: &mut [u8]) {
    for ((x, y), z) in a.iter().zip(b).zip(c) {
        *z = x.wrapping_add(*y);
    }
}

#[target_feature(enable = "avx2")]
fn multiply(a: &[u8], b: &[u8], c: &mut [u8]) {
    for ((x, y), z) in a.iter().zip(b).zip(c) {
        *z = x.wrapping_mul(*y);
    }
}

#[target_feature(enable = "avx2")]
fn dot(a: &[u8], b: &[u8], _: &mut [u8]) {
    let products = a.iter().zip(b).map(|(&x, &y)| u32::from(x) * u32::from(y));
    black_box(products.sum::<u32>());
}

#[target_feature(enable = "avx2")]
fn sum(a: &[u8], _: &[u8], _: &mut [u8]) {
    black_box(a.iter().map(|&x| u32::from(x)).sum::<u32>());
}

fn copy(a: &[u8], _: &[u8], c: &mut [u8]) {
    c.copy_from_slice(a);
}

/// Eight FP16 numbers at a time, widened.
#[target_feature(enable = "avx2,f16c")]
fn widened(bytes: &[u8]) -> impl Iterator<Item = __m256> {
    // SAFETY: any 16 bytes are a vector of integers.
    let vector = |&chunk| unsafe { std::mem::transmute::<[u8; 16], __m128i>(chunk) };
    bytes
        .as_chunks()
        .0
        .iter()
        .map(move |chunk| _mm256_cvtph_ps(vector(chunk)))
}

#[target_feature(enable = "avx2,f16c")]
fn narrow(results: impl Iterator<Item = __m256>, bytes: &mut [u8]) {
    for (result, chunk) in results.zip(bytes.as_chunks_mut().0) {
        let halves = _mm256_cvtps_ph::<_MM_FROUND_TO_NEAREST_INT>(result);
        // SAFETY: any vector is 16 bytes.
        *chunk = unsafe { std::mem::transmute::<__m128i, [u8; 16]>(halves) };
    }
}

#[target_feature(enable = "avx2,f16c")]
fn add_halves(a: &[u8], b: &[u8], c: &mut [u8]) {
    narrow(
        widened(a).zip(widened(b)).map(|(x, y)| _mm256_add_ps(x, y)),
        c,
    );
}

#[target_feature(enable = "avx2,f16c")]
fn multiply_halves(a: &[u8], b: &[u8], c: &mut [u8]) {
    narrow(
        widened(a).zip(widened(b)).map(|(x, y)| _mm256_mul_ps(x, y)),
        c,
    );
}

#[target_feature(enable = "avx2,f16c")]
fn dot_halves(a: &[u8], b: &[u8], _: &mut [u8]) {
    let products = widened(a).zip(widened(b)).map(|(x, y)| _mm256_mul_ps(x, y));
    black_box(products.fold(_mm256_setzero_ps(), |x, y| _mm256_add_ps(x, y)));
}

#[target_feature(enable = "avx2,f16c")]
fn sum_halves(a: &[u8], _: &[u8], _: &mut [u8]) {
    black_box(widened(a).fold(_mm256_setzero_ps(), |x, y| _mm256_add_ps(x, y)));
}
