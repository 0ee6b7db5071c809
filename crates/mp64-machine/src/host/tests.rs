//! The host's services, as a ROM that keeps to no protocol uses them.

use std::fs;

use mp64_core::Memory;
use mp64_core::clock::Clock;
use tempfile::TempDir;

use super::*;
use crate::os::Sandbox;

/// Where the rig keeps the nth path.
fn path_at(index: usize) -> u64 {
    0x100 * (index as u64 + 1)
}

const PATHS: [&str; 9] = [
    "a",
    "b",
    "a/b",
    ".",
    "..",
    "../secret",
    "../new",
    "a\0b",
    "",
];

/// A host that works in `work`, beside the file `secret`.
struct Rig {
    host: Host,
    board: Board,
    top: TempDir,
}

impl Rig {
    fn new() -> Self {
        let top = TempDir::new().unwrap();
        fs::create_dir(top.path().join("work")).unwrap();
        fs::write(top.path().join("secret"), "secret").unwrap();
        let sandbox = Sandbox::new(&top.path().join("work"), true).unwrap();
        let mut board = Board::new(Memory::new(0).unwrap(), Clock::new_virtual());
        for (index, path) in PATHS.iter().enumerate() {
            board.memory.write(path_at(index), path.as_bytes()).unwrap();
        }
        board.memory.protect(0, path_at(PATHS.len()), true).unwrap();
        let host = Host::new(Box::new(sandbox), VOLUME_HOST, false);
        Self { host, board, top }
    }

    /// The status, and the first result.
    fn call(&mut self, command: u8, arguments: &[u64]) -> (i64, u64) {
        self.board.devices.host.args[..arguments.len()].copy_from_slice(arguments);
        self.host.serve(command, &mut self.board);
        let device = &self.board.devices.host;
        (device.status, device.args[0])
    }

    fn create(&mut self) -> (i64, u64) {
        self.call(
            FILE_OPEN,
            &[path_at(0), 1, MODE_READ | MODE_WRITE | MODE_CREATE],
        )
    }
}

#[test]
fn no_command_with_any_arguments_panics_or_leaves_the_folder() {
    const NUMBERS: [u64; 11] = [0, 1, 2, 3, 7, 99, 0x8000, 0xF_FFFF, 1 << 63, !7, u64::MAX];
    for seed in 0..20 {
        let (mut rig, mut random) = (Rig::new(), fastrand::Rng::with_seed(seed));
        rig.host.queue(Job::text("job", "text"));
        for _ in 0..3000 {
            let mut arguments = [0; 8].map(|_| random.choice(NUMBERS).unwrap());
            for pair in arguments.chunks_mut(2) {
                if let Some(index) = (random.bool()).then(|| random.usize(..PATHS.len())) {
                    pair.copy_from_slice(&[path_at(index), PATHS[index].len() as u64]);
                }
            }
            let command = random.u8(..=DATA_DELETE);
            // The rig's paths stay protected and no answer stays, so no other path is ever tried.
            rig.board.memory.write(0x8000, &[0; 4096]).unwrap();
            rig.board.memory.write(0xF_FFFF, &[0]).unwrap();
            if command != PROTECT {
                rig.call(command, &arguments);
            }
            assert!(!rig.host.report.to_string().contains('\0'));
        }
        let top = rig.top.path();
        assert_eq!(fs::read(top.join("secret")).unwrap(), b"secret");
        assert!(top.join("work").is_dir() && fs::read_dir(top).unwrap().count() == 2);
    }
}

#[test]
fn the_host_does_not_write_protected_memory_for_the_guest() {
    let mut rig = Rig::new();
    let (_, file) = rig.create();
    assert_eq!(rig.call(FILE_WRITE, &[file, 0, path_at(2), 3]).0, 0);
    assert_eq!(rig.call(FILE_READ, &[file, 0, path_at(1), 3]).0, -9);
    assert_eq!(rig.call(FILE_READ, &[file, 1, 0x8000, 99]), (0, 2));
}

#[test]
fn open_files_are_limited_and_handles_never_come_back() {
    let mut rig = Rig::new();
    let opened = (0..1000).map(|_| rig.create());
    assert_eq!(opened.filter(|&(status, _)| status == 0).count(), 128);
    assert_eq!(rig.call(FILE_CLOSE, &[1]).0, 0);
    assert_eq!(rig.create(), (0, 129));
    assert_eq!(rig.call(FILE_SIZE, &[1]).0, -37);
}

#[test]
fn a_diagnostic_cannot_steer_the_terminal() {
    let mut rig = Rig::new();
    rig.board.memory.write(0x8000, b"\x1b]0;x\x07\n").unwrap();
    rig.board.devices.host.args[..2].copy_from_slice(&[0x8000, 7]);
    let shown = Event::Diagnostic("\\x1b]0;x\\x07\n".into());
    let served = rig.host.serve(DIAGNOSTIC, &mut rig.board);
    assert!(matches!(served, Served::Finished(event) if event == shown));
}
