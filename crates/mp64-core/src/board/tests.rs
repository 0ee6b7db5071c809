//! What holds for every device. These go through the board's list, so they cover a new one too.

use ciborium::Value;
use fastrand::Rng;
use mp64_isa::map::clock::HZ;
use mp64_isa::map::{timer, uart};

use super::*;
use crate::devices::{Storage, Uart};
use crate::memory::Sizes;
use crate::state::State;

fn board_under(clock: Clock) -> Board {
    static DISK: [u8; 8 * 512] = [7; _];
    let sizes = Sizes {
        ram: 1 << 17,
        ..Sizes::BANK_0
    };
    let mut board = Board::new(Memory::with_sizes(sizes).unwrap(), clock);
    board.devices.disk = Storage::holding(&DISK[..]);
    board
}

fn board() -> Board {
    board_under(Clock::new_virtual())
}

fn sockets() -> Vec<Socket> {
    board().devices.sockets().collect()
}

/// Reads every register of a device, then uses it at random. Returns all that could be seen.
fn exercise(board: &mut Board, socket: &Socket, seed: u64, accesses: u32) -> Vec<String> {
    let (mut random, mut cycles) = (Rng::with_seed(seed), board.cycles);
    let offsets = socket.offsets.clone();
    let read = |at| board.read_device(at, 1, cycles).ok();
    let mut seen = vec![format!("{:?}", Vec::from_iter(offsets.clone().map(read)))];
    for _ in 0..accesses {
        cycles += random.u64(..HZ) >> random.u32(..32);
        // Commands are among the first registers, and are small numbers.
        let reach = [8, 32, u64::MAX][random.usize(..3)].min(offsets.end - offsets.start);
        let (at, width) = (offsets.start + random.u64(..reach), 1 << random.u8(..4));
        let value = [random.u64(..6), random.u64(..) >> (64 - 8 * width)][random.usize(..2)];
        let outcome = match random.u8(..3) {
            0 => board.read_device(at, width, cycles),
            _ => board.write_device(at, width, value, cycles).map(|()| 0),
        };
        board.work();
        let (now, port) = (board.now(), board.input(random.u8(1..8), cycles));
        assert!((1..=HZ).contains(&(board.blanking_after(now) - now)));
        let schedule = board.devices.schedule(0, now);
        seen.push(format!("{outcome:?} {port:?} {schedule:?}"));
    }
    let Devices {
        framebuffer, mgsim, ..
    } = &board.devices;
    let pictures = (board.screen(), framebuffer.scanout(), mgsim.scanout());
    seen.push(format!("{pictures:?}"));
    seen
}

#[test]
fn the_sockets_do_not_overlap() {
    let mut sockets = sockets();
    sockets.sort_by_key(|socket| socket.offsets.start);
    for [low, high] in sockets.array_windows() {
        assert!(low.offsets.end <= high.offsets.start, "{low:?} {high:?}");
    }
}

#[test]
fn the_host_finds_a_device_by_its_type() {
    let devices = &mut board().devices;
    devices.get_mut::<Uart>().unwrap().push_input(b"ab");
    assert_eq!(devices.uart.pending_input(), 2);
    assert!(devices.get::<Storage>().unwrap().has_medium());
}

#[test]
fn a_restored_device_goes_on_as_the_saved_one_does() {
    for socket in &sockets() {
        (0..8).for_each(|seed| round_trip(socket, seed));
    }
}

fn round_trip(socket: &Socket, seed: u64) {
    let (mut saved, mut restored) = (board(), board());
    saved.devices.uart.push_input(&[b'x'; 100]);
    exercise(&mut saved, socket, seed, 150);
    exercise(&mut restored, socket, !seed, 150);
    let ram = |board: &Board| board.memory.bytes_from(0).to_vec();
    restored.memory.write(0, &ram(&saved)).unwrap();
    let state = State::from_bytes(&saved.save().to_bytes()).unwrap();
    assert_eq!(restored.restore(&state), Ok(()));
    assert_eq!(restored.save(), state, "{}", socket.name);
    let go_on = |mut board| (exercise(&mut board, socket, seed + 99, 150), ram(&board));
    let is_same = go_on(restored) == go_on(saved);
    assert!(is_same, "{} differs once restored", socket.name);
}

/// Each way to spoil one number, string of bytes or list in `value`.
fn spoiled(value: &Value) -> Vec<Value> {
    const NUMBERS: [u64; 7] = [0, 8, 0xFF, 0xFFFF, 0xFFFF_FFFF, 1 << 62, u64::MAX];
    match value {
        Value::Integer(_) => NUMBERS.map(Value::from).into(),
        Value::Bytes(bytes) => {
            let lengths = [0, bytes.len(), 2 * bytes.len() + 1];
            lengths.map(|it| Value::Bytes(vec![0xFF; it])).into()
        }
        // The items of a long list are alike.
        Value::Array(items) if items.len() > 8 => {
            let all = |item| Value::Array(vec![item; items.len()]);
            spoiled(&items[0]).into_iter().map(all).collect()
        }
        Value::Array(items) => spoiled_parts(items, |it| it, Value::Array),
        Value::Map(fields) => spoiled_parts(fields, |it| &mut it.1, Value::Map),
        _ => Vec::new(),
    }
}

fn spoiled_parts<T: Clone>(
    items: &[T],
    part: fn(&mut T) -> &mut Value,
    whole: fn(Vec<T>) -> Value,
) -> Vec<Value> {
    let mut all = vec![whole(items[..items.len() / 2].to_vec())];
    for index in 0..items.len() {
        for value in spoiled(part(&mut items[index].clone())) {
            let mut items = items.to_vec();
            *part(&mut items[index]) = value;
            all.push(whole(items));
        }
    }
    all
}

fn field(name: &str, value: impl Into<Value>) -> Value {
    Value::Map(vec![(name.into(), value.into())])
}

/// The state of a board at `time` that names one device.
fn naming(name: &str, device: Value, time: u64) -> State {
    let devices = ("devices".into(), field(name, device));
    State::of(&Value::Map(vec![("time".into(), time.into()), devices]))
}

#[test]
fn a_spoiled_state_is_refused_or_harmless() {
    let mut refusals = 0;
    for (index, socket) in sockets().iter().enumerate() {
        let mut board = board();
        exercise(&mut board, socket, 1, 150);
        let time = board.now();
        let device = board.devices.all_mut().nth(index).unwrap().save();
        for (seed, device) in (0..).zip(spoiled(&device.read().unwrap())) {
            let before = board.save();
            if board.restore(&naming(&socket.name, device, time)).is_ok() {
                exercise(&mut board, socket, seed, 60);
                board.why_blank();
            } else {
                assert_eq!(board.save(), before);
                refusals += 1;
            }
        }
    }
    assert!(refusals > 0);
}

#[test]
fn what_a_state_leaves_out_is_as_at_power_on() {
    let mut board = board();
    let written = board.write_device(timer::AT + timer::COMPARE, 4, 5, 0);
    written.unwrap();
    board.devices.uart.push_input(b"x");
    let state = naming("timer", field("count", 9), 0);
    board.restore(&state).unwrap();
    assert_eq!(
        board.read_device(timer::AT, 8, 0),
        Ok(0xFFFF_FFFF_0000_0009)
    );
    assert_eq!(board.devices.uart.pending_input(), 0);
}

#[test]
fn what_is_the_hosts_outlasts_a_restore() {
    let (state, mut board) = (board().save(), board());
    board.devices.mgsim.screen_connected = true;
    board.write_device(uart::AT + uart::TX, 1, 7, 0).unwrap();
    board.restore(&state).unwrap();
    assert!(board.devices.mgsim.screen_connected && board.devices.disk.has_medium());
    assert_eq!(board.devices.uart.take_output(), [7]);
}

#[test]
fn the_time_is_restored_under_either_clock() {
    let mut saved = board();
    saved.keep_up(500);
    saved.skip_to(3600 * HZ);
    let [mut counted, mut real] = [Clock::new_virtual(), Clock::new_real()].map(board_under);
    counted.skip_to(9000 * HZ);
    counted.restore(&saved.save()).unwrap();
    counted.keep_up(507);
    assert_eq!(counted.now(), 3600 * HZ + 7);
    real.restore(&saved.save()).unwrap();
    assert!((3600 * HZ..7200 * HZ).contains(&real.now()));

    // A real clock lets the cores run more cycles than it has ticks.
    real.keep_up(9000 * HZ);
    counted.restore(&real.save()).unwrap();
    assert!((3600 * HZ..7200 * HZ).contains(&counted.now()));
}

#[test]
fn a_refusal_names_its_cause() {
    let one = |device, name, time| naming(device, field(name, 9), time).to_bytes();
    let endless = |kind| vec![kind, 0, 0, 0, 0, 0xFF, 0xFF, 0xFF, 0xFF];
    let whole = board().save().to_bytes();
    for (bytes, cause) in [
        (one("sha3", "mode", 0), "sha3: the mode is out of range"),
        (one("timer", "later", 0), "timer: unknown field `later`"),
        (one("toaster", "heat", 0), "there is no device \"toaster\""),
        (one("timer", "count", u64::MAX), "the time is out of range"),
        (whole[..whole.len() - 1].to_vec(), "the state is cut short"),
        ([whole, vec![0]].concat(), "the state has bytes after its"),
        (vec![0x81; 10_000], "the state is nested too deeply"),
        (vec![0xFF], "the state is not CBOR"),
        (endless(0x9B), "the state is cut short"),
        (endless(0x5B), "the state is cut short"),
    ] {
        let restored = State::from_bytes(&bytes).and_then(|state| board().restore(&state));
        let refusal = restored.unwrap_err().to_string();
        assert!(refusal.starts_with(cause), "{refusal}");
    }
}
