//! Several cores.

use mp64_isa::map::memory::{BANK_SIZE, MMIO_BASE};
use mp64_isa::map::{mailbox, spinlock, sysinfo, timer, vector};

use super::*;
use crate::clock::Clock;
use crate::{Bus, Interpreter, Memory};

const TABLE: u64 = 0x1000;
const HANDLER: u64 = 0x2000;

/// Core 0 runs the first source, and the others the second. Every handler is a HALT.
fn boot(count: usize, first: &str, others: &str) -> System {
    let source = format!(
        "csrr r0, CSR_COREID | cmpi r0, 0 | lbrne others | {first} | halt | others: {others} | halt"
    );
    let assemble = |text: &str| {
        mp64_asm::assemble("test", &text.replace('|', "\n"))
            .unwrap()
            .bytes
    };
    let mut memory = Memory::new(0).unwrap();
    memory.write(0, &assemble(&source)).unwrap();
    memory
        .write(TABLE, &HANDLER.to_le_bytes().repeat(16))
        .unwrap();
    memory.write(HANDLER, &assemble("halt")).unwrap();
    let board = Board::new(memory, Clock::new_virtual());
    let mut system = System::with_cores(board, Box::<Interpreter>::default(), count);
    (0..count).for_each(|core| system.core_mut(core).ivt_base = TABLE);
    system
}

fn finished(count: usize, first: &str, others: &str) -> System {
    let mut system = boot(count, first, others);
    assert_eq!(system.run(Deadline::at_cycle(10_000_000)), Event::Halted);
    system
}

fn each(system: &System, what: impl Fn(&Cpu) -> u64) -> Vec<u64> {
    system.cpus().map(what).collect()
}

fn point(offset: u64) -> String {
    format!("ldi64 r9, {}", MMIO_BASE + offset)
}

const DELAY: &str = "ldi64 r8, 5000 | .wait: subi r8, 1 | brne .wait";

#[test]
fn each_core_knows_its_number_and_has_its_stack() {
    let code = format!(
        "csrr r1, CSR_NCORES | {} | ldn r4, r9",
        point(sysinfo::AT + sysinfo::CORES)
    );
    let system = finished(3, &code, &code);
    assert_eq!(
        each(&system, |it| it.regs[0]
            + 10 * it.regs[1]
            + 100 * it.regs[4]),
        [330, 331, 332]
    );
    assert_eq!(
        each(&system, |it| it.regs[15]),
        [BANK_SIZE, 0xF0000, 0xE0000]
    );

    let mut board = system.board;
    board.set_bank_size(4096);
    let small = System::with_cores(board, Box::<Interpreter>::default(), 4);
    assert_eq!(each(&small, |it| it.regs[2]), [4096, 3072, 2048, 1024]);
}

#[test]
fn busy_cores_run_side_by_side_in_time_and_sleeping_ones_do_not_run() {
    let work = "ldi64 r8, 100000 | .more: subi r8, 1 | brne .more";
    let [alone, busy] = [1, 4].map(|count| finished(count, work, work));
    assert!(busy.now().abs_diff(alone.now()) < 10);
    assert_eq!(busy.instructions(), 4 * alone.instructions());
    let sleepy = finished(4, work, "idl");
    assert_eq!(sleepy.now(), alone.now());
    assert_eq!(sleepy.instructions(), alone.instructions() + 3 * 4);
}

#[test]
fn a_message_wakes_its_target_only_if_that_heeds_interrupts() {
    let (data, send) = (point(mailbox::AT), point(mailbox::AT + mailbox::SEND));
    let post = "st.b r9, r0 | inc r0 | ".repeat(5);
    let first =
        format!("{DELAY} | {data} | ldi r1, 77 | str r9, r1 | {send} | {post} csrr r1, CSR_MBOX");
    let mut system = finished(3, &first, "cmpi r0, 2 | breq .deaf | ei | .deaf: idl");
    assert_eq!(
        each(&system, |it| it.ivec_id.into()),
        [0, vector::IPI.into(), 0]
    );
    assert_eq!((system.cpu.regs[1], system.core(2).is_idle()), (0, true));
    for core in [1, 2] {
        let board = &mut system.board;
        board.give_turn(core, 0, false);
        assert_eq!(board.read_device(mailbox::AT + mailbox::DATA, 8, 0), Ok(77));
        assert_eq!(
            board.read_device(mailbox::AT + mailbox::STATUS, 1, 0),
            Ok(1)
        );
    }
}

#[test]
fn the_csrs_signal_without_a_message_and_acknowledge_one_sender() {
    let data = point(mailbox::AT);
    let others = format!("{data} | str r9, r0 | ldi r1, 0 | csrw CSR_MBOX, r1");
    let first = format!(
        "{DELAY} | csrr r4, CSR_MBOX | ldi r1, 2 | csrw CSR_IPIACK, r1 | csrr r5, CSR_MBOX | {data} | ldn r6, r9"
    );
    assert_eq!(
        finished(4, &first, &others).cpu.regs[4..7],
        [0b1110, 0b1010, 0]
    );
}

#[test]
fn the_timer_interrupts_every_core_but_wakes_only_the_first() {
    let mut system = boot(3, "ei | idl", "ei | cmpi r0, 2 | .spin: breq .spin | idl");
    let board = &mut system.board;
    board
        .write_device(timer::AT + timer::COMPARE, 4, 50_000, 0)
        .unwrap();
    board
        .write_device(timer::AT + timer::CONTROL, 1, 3, 0)
        .unwrap();
    assert_eq!(system.run(Deadline::at_cycle(1_000_000)), Event::Halted);
    assert_eq!(each(&system, |it| it.ivec_id.into()), [7, 0, 7]);
}

#[test]
fn a_lock_is_its_owners_alone_and_keeps_no_count() {
    let mut board = boot(2, "nop", "nop").board;
    let mut take_as = |core, releases: bool| {
        board.give_turn(core, 0, true);
        let lock = spinlock::AT + 28;
        releases.then(|| board.write_device(lock + spinlock::RELEASE, 1, 0, 0));
        (!releases).then(|| board.read_device(lock, 1, 0).unwrap())
    };
    let steps = [
        (0, false),
        (0, false),
        (1, true),
        (1, false),
        (0, true),
        (1, false),
        (0, false),
    ];
    let seen: Vec<_> = steps
        .into_iter()
        .filter_map(|(core, it)| take_as(core, it))
        .collect();
    assert_eq!(seen, [0, 0, 1, 0, 1]);
    assert!(board.read_device(spinlock::AT + 32, 1, 0).is_err());
}

#[test]
fn a_core_runs_the_code_that_another_has_just_stored() {
    let first = format!("{DELAY} | ldi64 r1, patched + 2 | ldi r4, 9 | st.b r1, r4");
    let system = finished(
        4,
        &first,
        "nop | patched: ldi r5, 0 | cmpi r5, 0 | breq patched",
    );
    assert_eq!(each(&system, |it| it.regs[5]), [0, 9, 9, 9]);
}

#[test]
fn the_machine_idles_only_when_every_core_does() {
    let mut system = boot(2, "idl", &format!("{DELAY} | idl"));
    assert_eq!(system.run(Deadline::NEVER), Event::Idle { wake: None });
    assert!(system.core(1).is_idle() && system.now() > 10_000);
}
