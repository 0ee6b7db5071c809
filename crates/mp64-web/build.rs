//! With the feature `module`, has Cargo compile this crate once more, for the browser.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

const TARGET: &str = "wasm32-unknown-unknown";

/// Not in the workspace's manifest, which a packaged crate does not have.
const PROFILE: [&str; 5] = [
    "lto=true",
    "codegen-units=1",
    "panic='abort'",
    "strip=true",
    // Its build script runs the CPU to compile the ROM.
    "package.mp64-core.opt-level=3",
];

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if cfg!(feature = "module")
        && let Err(error) = build()
    {
        println!("cargo::error={error}");
    }
}

fn build() -> Result<()> {
    if !has_target()? {
        return Err(
            format!("the page needs Rust's wasm target: rustup target add {TARGET}").into(),
        );
    }
    let out = PathBuf::from(env::var("OUT_DIR")?);
    // The running Cargo has locked its own folder.
    let folder = out.join("target");
    let mut cargo = Command::new(env::var("CARGO")?);
    cargo.args(["rustc", "--lib", "--crate-type=cdylib", "--release"]);
    cargo
        .args(["--target", TARGET, "--target-dir"])
        .arg(&folder);
    cargo.args(PROFILE.map(|it| format!("--config=profile.release.{it}")));
    // What it was given is meant for the host.
    cargo.env("CARGO_ENCODED_RUSTFLAGS", "-Ctarget-feature=+simd128");
    cargo.env_remove("RUSTC_WORKSPACE_WRAPPER");
    cargo.env("CARGO_BUILD_BUILD_DIR", &folder);
    if !cargo.status()?.success() {
        return Err(format!("the build for {TARGET} failed").into());
    }
    let module = folder.join(TARGET).join("release/mp64_web.wasm");
    watch_sources(&fs::read_to_string(module.with_extension("d"))?);
    Ok(fs::copy(module, out.join("mp64.wasm")).map(drop)?)
}

fn has_target() -> Result<bool> {
    let mut rustc = Command::new(env::var("RUSTC")?);
    let answer = rustc.args(["--print=target-libdir", "--target", TARGET]);
    Ok(fs::exists(
        String::from_utf8(answer.output()?.stdout)?.trim(),
    )?)
}

/// `rule` is one of Make's, where a space in a path has a backslash before it.
fn watch_sources(rule: &str) {
    for path in rule.replace("\\ ", "\0").split_whitespace().skip(1) {
        let path = path.replace('\0', " ");
        // What the build has made is always newer than its start.
        if !path.starts_with(&env::var("OUT_DIR").unwrap_or_default()) {
            println!("cargo::rerun-if-changed={path}");
        }
    }
}
