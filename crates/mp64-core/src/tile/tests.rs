use fastrand::Rng;
use mp64_isa::map::memory::{BANK_SIZE, HBW_BASE, MMIO_BASE};
use mp64_isa::map::{csr, vector};
use mp64_isa::{Reg, TileInstruction, TileOp, TileSource};

use super::kernel::{self, Function};
use super::*;
use crate::cpu::Cpu;
use crate::fault::Fault;
use crate::memory::Memory;

const FP16: u8 = 4;
const BF16: u8 = 5;

/// Noise, edge cases, or floats of about one size, whose sums take the vector path.
fn random_tile(random: &mut Rng) -> Tile {
    const EDGES: [u16; 12] = [
        0, 1, 0x03FF, 0x0400, 0x3BFF, 0x7BFF, 0x7C00, 0x7F80, 0x7FFF, 0x8000, 0x8080, 0xFFFF,
    ];
    let kind = random.u8(..4);
    tile_of(|_| match kind {
        0 => random.u16(..),
        1 => pick(random, &EDGES),
        2 => random.u16(..) & 0x87FF | 0x3800,
        _ => random.u16(..) & 0xBFFF,
    })
}

fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    *random.choice(choices).unwrap()
}

fn tile_of(lane: impl FnMut(usize) -> u16) -> Tile {
    let lanes = std::array::from_fn::<_, 32, _>(lane).map(u16::to_le_bytes);
    lanes.as_flattened().try_into().unwrap()
}

fn lane(tile: &Tile, lane: usize) -> u16 {
    u16::from_le_bytes(tile.as_chunks().0[lane])
}

fn backends() -> [Backend; 2] {
    [Backend::PORTABLE, Backend::detect()]
}

/// The result and the first word of ACC.
fn compute(backend: Backend, function: Function, tmode: u8, a: &Tile, b: &Tile) -> (Tile, u64) {
    let mut state = TileState {
        tmode,
        ..TileState::default()
    };
    let mut output = [[0; TILE_BYTES]; 2];
    kernel::call(backend.kernels(function), &mut state, a, b, &mut output);
    (output[0], state.acc[0])
}

fn run(cpu: &mut Cpu, memory: &mut Memory, op: TileOp) -> Result<(), Fault> {
    let instruction = TileInstruction {
        op,
        source: TileSource::Tiles,
        control: 0,
    };
    cpu.execute_tile(memory, instruction)
}

#[test]
fn the_backends_agree_on_every_operation_and_mode() {
    if Backend::detect() == Backend::PORTABLE {
        #[cfg(all(target_arch = "x86_64", not(portable)))]
        assert!(!is_x86_feature_detected!("avx2"), "AVX2 is left unused");
        // Past the harness, which would hide it.
        let line = b"skipped: this host has only the portable kernels\n";
        std::io::Write::write_all(&mut std::io::stderr(), line).unwrap();
        return;
    }
    let mut random = Rng::with_seed(1);
    let mut machines = backends().map(|backend| {
        let mut cpu = Cpu::default();
        (cpu.tile.backend, cpu.tile.tsrc1, cpu.tile.tdst) = (backend, 64, 128);
        (cpu, Memory::new(0).unwrap())
    });
    for (&op, tmode) in TileOp::ALL
        .iter()
        .flat_map(|op| (0..128).map(move |mode| (op, mode)))
    {
        for _ in 0..24 {
            let tiles = [
                random_tile(&mut random),
                random_tile(&mut random),
                random_tile(&mut random),
            ];
            let (scalar, byte) = (random.u64(..), random.u8(..));
            let broadcast = TileSource::Broadcast(Reg::wrapping(1));
            let forms = [
                TileSource::Tiles,
                broadcast,
                TileSource::Splat(byte),
                TileSource::InPlace,
            ];
            let instruction = TileInstruction {
                op,
                source: pick(&mut random, &forms),
                control: byte,
            };
            let [portable, native] = machines.each_mut().map(|(cpu, memory)| {
                memory.write(0, tiles.as_flattened()).unwrap();
                (cpu.tile.tmode, cpu.tile.tctrl, cpu.regs[1]) = (tmode, byte & 3, scalar);
                run(cpu, memory, TileOp::AccTry).unwrap();
                let loaded = run(cpu, memory, TileOp::AccLoad);
                let result = cpu.execute_tile(memory, instruction);
                let state = TileState {
                    backend: Backend::PORTABLE,
                    ..cpu.tile.clone()
                };
                (
                    loaded,
                    result,
                    state,
                    cpu.flags.zero(),
                    memory.bytes(0, 384).unwrap().to_vec(),
                )
            });
            assert_eq!(portable, native, "{instruction} in mode {tmode:#x}");
        }
    }
}

#[test]
fn every_float_converts_as_the_half_crate_does() {
    use half::{bf16, f16};
    for (backend, first) in backends()
        .into_iter()
        .flat_map(|it| (0..=u16::MAX).step_by(32).map(move |first| (it, first)))
    {
        let a = tile_of(|lane| first + lane as u16);
        let [to_bf16, to_fp16] =
            [FP16, BF16].map(|mode| compute(backend, Function::Pack, mode, &a, &a).0);
        for at in 0..32 {
            let wide = f16::from_bits(lane(&a, at)).to_f32();
            let expected = if wide.is_nan() {
                0x7FC0
            } else {
                bf16::from_f32(wide).to_bits()
            };
            assert_eq!(lane(&to_bf16, at), expected);
            let wide = bf16::from_bits(lane(&a, at)).to_f32();
            let expected = if wide.is_nan() {
                0x7E00
            } else {
                f16::from_f32(wide).to_bits()
            };
            assert_eq!(lane(&to_fp16, at), expected);
        }
    }
}

#[test]
fn fp16_rounds_up_to_the_smallest_normal_number() {
    for backend in backends() {
        let (a, b) = (tile_of(|_| 0x0400), tile_of(|_| 0x3BFF));
        assert_eq!(compute(backend, Function::Mul, FP16, &a, &b).0, a);
    }
}

#[test]
fn float_dot_products_equal_a_sum_in_lane_order() {
    let mut random = Rng::with_seed(2);
    for _ in 0..20_000 {
        let (a, b, mode) = (
            random_tile(&mut random),
            random_tile(&mut random),
            pick(&mut random, &[FP16, BF16]),
        );
        let widen = |tile, at| match mode {
            FP16 => half::f16::from_bits(lane(tile, at)).to_f64(),
            _ => half::bf16::from_bits(lane(tile, at)).to_f64(),
        };
        let sum = (0..32).fold(0.0, |sum, at| sum + widen(&a, at) * widen(&b, at)) as f32;
        let expected = if sum.is_nan() {
            acc::NAN_BITS
        } else {
            sum.to_bits()
        };
        for backend in backends() {
            assert_eq!(
                compute(backend, Function::Dot, mode, &a, &b).1,
                expected.into()
            );
        }
    }
}

#[test]
fn no_address_or_shape_panics_and_a_fault_changes_nothing() {
    const WATCHED: [u64; 3] = [0, BANK_SIZE - 512, (1 << 32) - 512];
    let edges = [0, 256, BANK_SIZE, HBW_BASE, 1 << 32, MMIO_BASE, 1 << 63];
    let (mut random, mut memory, mut cpu) =
        (Rng::with_seed(3), Memory::new(0).unwrap(), Cpu::default());
    let contents = |memory: &Memory| WATCHED.map(|at| memory.bytes(at, 512).unwrap().to_vec());
    memory.protect(300, 1, true).unwrap();
    let mut faults = 0;
    for _ in 0..50_000 {
        for number in (csr::SB..=csr::TDST).chain(csr::TSTRIDE_R..=csr::TTILE_W) {
            let below = random.u64(..300) & pick(&mut random, &[0, !63, !0]);
            cpu.write_csr(number, pick(&mut random, &edges).wrapping_sub(below));
        }
        (cpu.user_mode, cpu.mpu_limit) = (random.u8(..8) == 0, pick(&mut random, &edges));
        memory.set_wrap(random.bool());
        memory
            .write(pick(&mut random, &WATCHED), &random_tile(&mut random))
            .unwrap();
        let before = (cpu.tile.clone(), contents(&memory));
        if run(&mut cpu, &mut memory, pick(&mut random, TileOp::ALL)).is_err() {
            faults += 1;
            assert_eq!((cpu.tile.clone(), contents(&memory)), before);
        }
    }
    assert!((10_000..40_000).contains(&faults), "{faults} faults");
}

#[test]
fn a_fault_names_the_first_byte_at_fault() {
    let (mut memory, mut cpu) = (Memory::new(0).unwrap(), Cpu::default());
    memory.protect(1100, 1, true).unwrap();
    cpu.tile.tdst = 1000;
    assert_eq!(run(&mut cpu, &mut memory, TileOp::Add), Ok(()));
    assert_eq!(
        run(&mut cpu, &mut memory, TileOp::Wmul),
        Err(Fault::bus(1100))
    );
    cpu.tile.tsrc1 = BANK_SIZE - 1;
    assert_eq!(run(&mut cpu, &mut memory, TileOp::Sum), Ok(()));
    assert_eq!(
        run(&mut cpu, &mut memory, TileOp::Add),
        Err(Fault::bus(BANK_SIZE))
    );
    (cpu.user_mode, cpu.tile.tsrc0) = (true, HBW_BASE);
    let refused = Fault::at(vector::PRIVILEGE, HBW_BASE);
    assert_eq!(run(&mut cpu, &mut memory, TileOp::Sum), Err(refused));
}

#[test]
fn tacc_waits_for_external_ram() {
    let (mut memory, mut cpu) = (Memory::new(1).unwrap(), Cpu::default());
    cpu.tile.tdst = BANK_SIZE;
    for op in [TileOp::AccTry, TileOp::AccLoad, TileOp::AccStore] {
        run(&mut cpu, &mut memory, op).unwrap();
    }
    let counters = &cpu.counters;
    assert_eq!(
        (cpu.cycles, counters.stalls, counters.external_transfers),
        (4 + 32, 28, 32)
    );
}

#[test]
fn registers_keep_only_their_bits() {
    let mut state = TileState::default();
    for (number, written, read) in [
        (csr::SB, !0, 15),
        (csr::SW, !0, 0xF_FFFF),
        (csr::TMODE, 0x1234, 0x34),
        (csr::TSTRIDE_R, !0, !0),
        (csr::TTILE_H, 0x100, 1),
        (csr::TTILE_H, 9, 8),
        (csr::TTILE_W, 200, 64),
        (csr::TILE_SELFTEST, 2, 0),
        (csr::TILE_SELFTEST, 1, 2),
    ] {
        state.write_csr(number, written);
        assert_eq!(state.read_csr(number), read, "CSR {number:#x}");
    }
}
