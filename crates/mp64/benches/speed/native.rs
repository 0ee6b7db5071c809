//! The work of Gforth's four benchmark programs, in Rust.

use std::hint::black_box;

fn random_numbers() -> impl Iterator<Item = i64> {
    let next = |seed: &i64| Some((seed * 1309 + 13849) & 0xFFFF);
    std::iter::successors(Some(74755), next).skip(1)
}

pub fn sieve() -> i64 {
    let mut count = 0;
    for _ in 0..1000 {
        let mut flags = black_box([true; 8190]);
        for index in 0..flags.len() {
            if flags[index] {
                let prime = 2 * index + 3;
                for multiple in (index + prime..flags.len()).step_by(prime) {
                    flags[multiple] = false;
                }
                count += 1;
            }
        }
    }
    count
}

pub fn bubble() -> i64 {
    let mut list: Vec<i64> = random_numbers().take(black_box(6000)).collect();
    for end in (1..list.len()).rev() {
        for index in 0..end {
            if list[index] < list[index + 1] {
                list.swap(index, index + 1);
            }
        }
    }
    list[0]
}

pub fn matrix() -> i64 {
    let size = black_box(200);
    let mut numbers = random_numbers().map(|it| it % 120 - 60);
    let [a, b]: [Vec<i64>; 2] = [(); 2].map(|()| numbers.by_ref().take(size * size).collect());
    let element = |at: usize| -> i64 {
        let (row, column) = (&a[at / size * size..][..size], &b[at % size..]);
        let pairs = row.iter().zip(column.iter().step_by(size));
        pairs.map(|(x, y)| x * y).sum()
    };
    black_box((0..size * size).map(element).collect::<Vec<_>>())[0]
}

pub fn fibonacci() -> i64 {
    fn fib(n: i64) -> i64 {
        if n < 2 { 1 } else { fib(n - 1) + fib(n - 2) }
    }
    fib(black_box(34))
}
