//! Which vector instructions the host has.

/// The host instructions that kernels use. All give the same results.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Backend {
    /// Only ever true on a host that has them.
    avx2: bool,
}

impl Backend {
    /// Only what every host of the build's target has.
    pub const PORTABLE: Self = Self { avx2: false };

    /// The fastest that this host can run.
    pub fn detect() -> Self {
        #[cfg(all(target_arch = "x86_64", not(portable)))]
        if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("f16c") {
            return Self { avx2: true };
        }
        Self::PORTABLE
    }

    /// Whether AVX2 and F16C may be used.
    #[inline]
    pub(super) fn has_avx2(self) -> bool {
        self.avx2
    }
}
