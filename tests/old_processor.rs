//! An x86-64 processor without AVX2, as QEMU plays one.

use std::process::Command;

use tempfile::TempDir;

#[test]
#[ignore = "needs qemu-x86_64, from Debian's qemu-user"]
fn it_is_told_once_that_it_has_the_interpreter() {
    let home = TempDir::new().unwrap();
    let complaints = |options: &[&str]| {
        let mut qemu = Command::new("qemu-x86_64");
        qemu.args([
            "-cpu",
            "Nehalem",
            env!("CARGO_BIN_EXE_mp64"),
            "-e",
            "6 7 * .",
        ]);
        let ran = qemu
            .args(options)
            .env("XDG_STATE_HOME", home.path())
            .output()
            .unwrap();
        assert_eq!(ran.stdout, b"42 ");
        String::from_utf8(ran.stderr).unwrap()
    };
    assert_eq!(complaints(&["--engine=interp"]), "");
    assert!(complaints(&[]).starts_with("note: this processor has no AVX2"));
    assert_eq!(complaints(&[]), "");
}
