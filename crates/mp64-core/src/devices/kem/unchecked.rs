//! ML-KEM-512 without the input checks of FIPS 203, for the keys that a library refuses and the
//! unit takes: those with a coefficient of 3329 or more, or with a wrong hash. Such keys are
//! mistakes, so this is short and not fast. The names are the standard's.

use std::array;
use std::ops::Range;

use crate::devices::sha3::{sha3_256, sha3_512, shake128, shake256};

const Q: u32 = 3329;

/// The parts of a secret key.
pub const PUBLIC_KEY: Range<usize> = 768..1568;
const HASH: Range<usize> = 1568..1600;
const Z: Range<usize> = 1600..1632;

type Polynomial = [u32; 256];

/// The powers of the root of unity, 17.
const ZETAS: [u32; 256] = {
    let (mut powers, mut exponent) = ([1; 256], 1);
    while exponent < 256 {
        powers[exponent] = powers[exponent - 1] * 17 % Q;
        exponent += 1;
    }
    powers
};

pub fn encapsulate(key: &[u8], m: &[u8]) -> ([u8; 768], [u8; 32]) {
    encapsulate_with(key, &sha3_256(&[key]), m)
}

pub fn decapsulate(key: &[u8], c: &[u8]) -> [u8; 32] {
    let s = [0, 1].map(|i| decode(&key[384 * i..], 12));
    let u = [0, 1].map(|i| ntt(decompress(&c[320 * i..], 10)));
    let w = add(decompress(&c[640..], 4), dot(s, u).map(|it| Q - it));
    let (expected, secret) = encapsulate_with(&key[PUBLIC_KEY], &key[HASH], &compress(w, 1));
    match c == expected {
        true => secret,
        false => shake256(&[&key[Z], c]),
    }
}

fn encapsulate_with(key: &[u8], hash: &[u8], m: &[u8]) -> ([u8; 768], [u8; 32]) {
    let secret_and_r = sha3_512(&[m, hash]);
    let (rho, r) = (&key[768..], &secret_and_r[32..]);
    let t = [0, 1].map(|i| decode(&key[384 * i..], 12));
    let y = [0, 1].map(|i| ntt(noise(r, i, 3)));
    let column = |i| [0, 1].map(|j| sample(rho, i, j));
    let [u0, u1] = [0, 1].map(|i| add(dot(column(i), y), noise(r, 2 + i, 2)));
    let v = add(add(dot(t, y), noise(r, 4, 2)), decompress(m, 1));
    let c = [compress(u0, 10), compress(u1, 10), compress(v, 4)].concat();
    (
        array::from_fn(|i| c[i]),
        array::from_fn(|i| secret_and_r[i]),
    )
}

/// Field `index` of those with `width` bits each.
fn field(bytes: &[u8], index: usize, width: usize) -> u32 {
    let bit = |at: usize| u32::from(bytes[at / 8] >> (at % 8) & 1);
    (0..width).map(|it| bit(index * width + it) << it).sum()
}

fn decode(bytes: &[u8], width: usize) -> Polynomial {
    array::from_fn(|index| field(bytes, index, width) % Q)
}

fn decompress(bytes: &[u8], width: usize) -> Polynomial {
    decode(bytes, width).map(|it| (it * Q + (1 << (width - 1))) >> width)
}

fn compress(f: Polynomial, width: usize) -> Vec<u8> {
    let f = f.map(|it| ((it << width) + Q / 2) / Q);
    let bit = |at: usize| (f[at / width] >> (at % width) & 1) as u8;
    let byte = |index: usize| (0..8).map(|it| bit(8 * index + it) << it).sum();
    (0..32 * width).map(byte).collect()
}

/// Running out of the 840 bytes is less likely than 1 in 2^261.
fn sample(rho: &[u8], i: u8, j: u8) -> Polynomial {
    let bytes: [u8; 840] = shake128(&[rho, &[i, j]]);
    let mut fit = (0..560)
        .map(|it| field(&bytes, it, 12))
        .filter(|&it| it < Q);
    array::from_fn(|_| fit.next().unwrap_or(0))
}

fn noise(seed: &[u8], nonce: u8, eta: usize) -> Polynomial {
    let bytes: [u8; 192] = shake256(&[seed, &[nonce]]);
    let ones = |index| field(&bytes, index, eta).count_ones();
    array::from_fn(|index| (Q + ones(2 * index) - ones(2 * index + 1)) % Q)
}

fn add(f: Polynomial, g: Polynomial) -> Polynomial {
    array::from_fn(|index| (f[index] + g[index]) % Q)
}

/// Pair `i` of a transform is the remainder modulo X^2 minus this power of the root.
fn exponent(i: usize) -> usize {
    usize::from((i as u8).reverse_bits()) + 1
}

fn ntt(f: Polynomial) -> Polynomial {
    array::from_fn(|at| {
        let term = |j: usize| f[2 * j + at % 2] * ZETAS[exponent(at / 2) * j % 256];
        (0..128).map(term).sum::<u32>() % Q
    })
}

fn inverse_ntt(f: Polynomial) -> Polynomial {
    const ONE_128TH: u32 = 3303;
    array::from_fn(|at| {
        let term = |i: usize| f[2 * i + at % 2] * ZETAS[exponent(i) * (256 - at / 2) % 256];
        (0..128).map(term).sum::<u32>() % Q * ONE_128TH % Q
    })
}

/// The inner product of two transformed vectors, transformed back.
fn dot(a: [Polynomial; 2], b: [Polynomial; 2]) -> Polynomial {
    let product = |f: Polynomial, g: Polynomial| {
        array::from_fn(|at| match at % 2 {
            0 => f[at] * g[at] + f[at + 1] * g[at + 1] % Q * ZETAS[exponent(at / 2)],
            _ => f[at - 1] * g[at] + f[at] * g[at - 1],
        })
    };
    inverse_ntt(add(product(a[0], b[0]), product(a[1], b[1])))
}
