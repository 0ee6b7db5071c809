//! Faults, TRAP and interrupts.

use mp64_isa::map::memory::{BANK_SIZE, MMIO_BASE};
use mp64_isa::map::{flag, vector};

use super::*;
use crate::BusFault;

const RTI: u8 = 0x04;

#[test]
fn a_fault_saves_the_flags_and_the_next_address_and_costs_nothing() {
    let mut machine = Machine::new("udiv r1, r4 | inc r1", &[(1, 7)]).with(HANDLER, &[RTI]);
    machine
        .cpu
        .write_csr(csr::FLAGS, (flag::I | flag::C).into());
    let mut machine = machine.trapped(vector::DIVIDE);
    assert_eq!(
        [machine.cell(STACK - 16), machine.cell(STACK - 8)],
        [2, 0x42]
    );
    assert_eq!((&*machine.flags(), machine.cpu.cycles), ("C", 0));
    assert_eq!(machine.exit(), Exit::Unmasked);
    let machine = machine.finish();
    assert_eq!(
        (&*machine.flags(), machine.cpu.regs[1], machine.cpu.regs[15]),
        ("IC", 8, STACK)
    );
}

#[test]
fn trap_enters_its_handler_without_an_exit() {
    let cpu = run("trap", &[]).cpu;
    assert_eq!(
        (cpu.pc(), cpu.ivec_id, cpu.cycles),
        (HANDLER + 1, vector::SOFTWARE, 4)
    );
}

#[test]
fn a_prefix_does_not_outlive_a_fault() {
    let machine = Machine::new(".db 0xF4, 0xF4", &[]).with(HANDLER, &[0x11, 0x02]);
    let cpu = machine.trapped(vector::ILLEGAL).finish().cpu;
    assert_eq!((cpu.regs[1], cpu.regs[17]), (1, 0));
}

#[test]
fn a_bus_fault_names_its_address_and_changes_no_register() {
    for source in [
        "lda r4, r1",
        "str r1, r4",
        "sex r1 | stxd r4",
        "sex r1 | sav",
        "dfind r4, r1",
    ] {
        for address in [BANK_SIZE, MMIO_BASE, ONES] {
            let cpu = Machine::new(source, &[(1, address), (4, 9)])
                .trapped(vector::BUS)
                .cpu;
            assert_eq!(
                (cpu.trap_address, cpu.regs[1], cpu.regs[4]),
                (address, address, 9)
            );
        }
    }
}

#[test]
fn a_fetch_outside_memory_is_a_bus_fault() {
    let cut_short = BANK_SIZE - 1;
    for address in [cut_short, BANK_SIZE, MMIO_BASE] {
        let machine = Machine::new("mov r3, r1", &[(1, address)]).with(cut_short, &[0x70]);
        assert_eq!(machine.trapped(vector::BUS).cpu.trap_address, address);
    }
    let alias = Machine::new("mov r3, r1 | inc r4", &[(1, BANK_SIZE + 2)])
        .wrapping()
        .finish();
    assert_eq!(alias.cpu.regs[4], 1);
}

#[test]
fn a_stack_that_overflows_into_its_guard_is_still_handled() {
    let mut machine = Machine::new("call.l r0", &[]);
    machine.memory.protect(STACK - 0x200, 0x100, true).unwrap();
    let machine = machine.trapped(vector::BUS);
    assert_eq!(
        (machine.cpu.trap_address, machine.cpu.regs[15]),
        (STACK - 0x108, STACK - 0x110)
    );
}

#[test]
fn without_a_table_or_a_stack_the_engine_reports_the_fault() {
    for (table, stack) in [(0, STACK), (BANK_SIZE, STACK), (TABLE, 8)] {
        for (source, vector) in [("trap", vector::SOFTWARE), ("div r1, r1", vector::DIVIDE)] {
            let mut machine = Machine::new(source, &[(15, stack)]);
            machine.cpu.ivt_base = table;
            assert_eq!(machine.exit(), Exit::Fault { vector });
            assert_eq!(machine.cpu.regs[15], stack);
            assert_eq!(
                machine.cpu.interrupt(&mut machine.memory, vector::TIMER),
                Err(BusFault)
            );
        }
    }
}

#[test]
fn an_interrupt_ends_idl() {
    let mut machine = Machine::new("idl | inc r1", &[]).with(HANDLER, &[RTI]);
    assert_eq!(machine.exit(), Exit::Idle);
    machine
        .cpu
        .interrupt(&mut machine.memory, vector::TIMER)
        .unwrap();
    let cpu = machine.finish().cpu;
    assert_eq!((cpu.regs[1], cpu.ivec_id), (1, vector::TIMER));
}

#[test]
fn the_engine_returns_whenever_i_gets_set() {
    for source in ["ei", "csrw CSR_IE, r1", "csrw CSR_FLAGS, r1", "mark | ret"] {
        let mut machine = Machine::new(&format!("{source} | ei"), &[(1, 0x41)]);
        assert_eq!(
            [machine.exit(), machine.exit()],
            [Exit::Unmasked, Exit::Halted]
        );
    }
}

#[test]
fn the_engine_returns_after_a_watched_store() {
    for source in [
        "str r1, r0",
        "bfill r1, r0",
        "cmove r1, r4",
        "csrw CSR_TDST, r1 | t.zero",
    ] {
        let mut machine = Machine::new(source, &[(0, 8), (1, 0x100)]);
        machine.memory.watch(0x105, 1, true).unwrap();
        assert_eq!(machine.exit(), Exit::Watched { address: 0x105 });
        assert_eq!(machine.exit(), Exit::Halted);
    }
}

#[test]
fn reserved_operations_trap() {
    for source in [
        ".db 0xFB, 0x06",
        ".db 0xFB, 0x17",
        ".db 0xFB, 0x2E",
        ".db 0xF9, 5, 0",
    ] {
        Machine::new(source, &[]).trapped(vector::ILLEGAL);
    }
}
