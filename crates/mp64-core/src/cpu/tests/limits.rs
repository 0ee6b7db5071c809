//! No instruction makes the host work without bound, or without the guest's clock running.

use mp64_isa::map::memory::BANK_SIZE;
use mp64_isa::map::vector;

use super::*;

#[test]
fn a_wild_length_faults_before_a_byte_is_stored() {
    for source in ["cmove r1, r2", "cmove> r1, r2", "bfill r1, r0"] {
        let machine =
            || Machine::new(source, &[(0, ONES), (1, 0x200), (2, 0x100)]).with(0x200, b"kept");
        for machine in [machine(), machine().wrapping()] {
            let machine = machine.trapped(vector::BUS);
            assert_eq!(
                (machine.cpu.trap_address, machine.bytes(0x200, 4)),
                (BANK_SIZE, &b"kept"[..])
            );
        }
    }
}

#[test]
fn a_search_may_have_a_wild_length_but_not_go_on_for_ever() {
    let search = || Machine::new("glo r0 | bsrch r1, r4", &[(0, ONES), (1, 0x100)]);
    assert_eq!(search().with(0x180, &[0xFF]).finish().cpu.regs[4], 0x80);
    let cpu = search().trapped(vector::BUS).cpu;
    assert_eq!(
        (cpu.trap_address, cpu.cycles),
        (BANK_SIZE, 1 + BANK_SIZE - 0x100)
    );
    assert_eq!(
        search().wrapping().trapped(vector::BUS).cpu.trap_address,
        17 << 20
    );
}

#[test]
fn a_protected_byte_refuses_a_whole_block() {
    for source in ["cmove r1, r4", "cmove> r1, r4", "bfill r1, r0"] {
        let mut machine = Machine::new(source, &[(0, 0x100), (1, 0x200)]).with(0x200, b"kept");
        machine.memory.protect(0x280, 1, true).unwrap();
        let machine = machine.trapped(vector::BUS);
        assert_eq!(
            (machine.cpu.trap_address, machine.cpu.cycles),
            (0x280, 0x80)
        );
        assert_eq!(machine.bytes(0x200, 4), b"kept");
    }
}

#[test]
fn a_handler_that_faults_at_once_does_not_stop_the_clock() {
    let mut machine = Machine::new("div r1, r1", &[]).with(HANDLER, &[0xF0, 0xF0]);
    for _ in 0..50 {
        assert!(matches!(machine.exit(), Exit::Trapped { .. }));
    }
    assert_eq!(machine.cpu.cycles, 49);
}
