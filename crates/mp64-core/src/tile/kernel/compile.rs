//! Macros that turn one body into a kernel for each lane type and backend, and pick among them.
//!
//! A body looks like a closure over the kernel's operands and its `Simd`, and calls its lane type `T`.

/// Compiles a body for every backend, and gives the kernel of the chosen one.
macro_rules! compile {
    ($backend:ident, |$operands:ident, $simd:pat_param| $body:expr) => {{
        #[inline(always)]
        fn body($operands: Operands, $simd: impl Simd) -> Zero {
            $body
        }
        compile!(@entry portable, Portable);
        #[cfg(all(target_arch = "x86_64", not(portable)))]
        compile!(@entry #[target_feature(enable = "avx2,f16c")] avx2, super::avx2::Avx2::new());
        match $backend.has_avx2() {
            #[cfg(all(target_arch = "x86_64", not(portable)))]
            true => avx2 as Kernel,
            _ => portable as Kernel,
        }
    }};
    (@entry $(#[$features:meta])? $name:ident, $simd:expr) => {
        $(#[$features])?
        unsafe extern "C" fn $name(
            state: &mut TileState,
            a: *const Tile,
            b: *const Tile,
            dst: *mut u8,
        ) -> Zero {
            body(Operands { state, a, b, dst }, $simd)
        }
    };
}

/// Compiles a body for each of some types, and gives the kernel whose pattern matches `$key`.
macro_rules! by_type {
    ($key:expr, { $($pattern:pat => $lane:ty),* }, $body:expr) => {
        match $key {
            $($pattern => {
                type T = $lane;
                $body
            })*
        }
    };
}

/// For operations that ignore the sign. Floating-point lanes count as 16-bit integers.
macro_rules! by_width {
    ($backend:ident, $mode:ident, $($body:tt)*) => {
        by_type!($mode.element().bytes(), { 1 => u8, 2 => u16, 4 => u32, _ => u64 },
            compile!($backend, $($body)*))
    };
}

/// Floating-point lanes count as 16-bit integers.
macro_rules! by_integer {
    ($backend:ident, $mode:ident, $($body:tt)*) => {
        if $mode.signed() {
            by_type!($mode.element().bytes(), { 1 => i8, 2 => i16, 4 => i32, _ => i64 },
                compile!($backend, $($body)*))
        } else {
            by_width!($backend, $mode, $($body)*)
        }
    };
}

/// For the integers of `$bytes` bytes, which must be fewer than 8.
macro_rules! by_narrow_integer {
    ($backend:ident, $mode:ident, $bytes:expr, $($body:tt)*) => {
        by_type!(($mode.signed(), $bytes), {
            (false, 1) => u8, (false, 2) => u16, (false, _) => u32,
            (true, 1) => i8, (true, 2) => i16, (true, _) => i32
        }, compile!($backend, $($body)*))
    };
}

macro_rules! by_byte {
    ($backend:ident, $mode:ident, $($body:tt)*) => {
        by_type!($mode.signed(), { false => u8, true => i8 }, compile!($backend, $($body)*))
    };
}

macro_rules! by_format {
    ($backend:ident, $mode:ident, $($body:tt)*) => {
        by_type!($mode.element(), { Element::Fp16 => Fp16, _ => Bf16 },
            compile!($backend, $($body)*))
    };
}
