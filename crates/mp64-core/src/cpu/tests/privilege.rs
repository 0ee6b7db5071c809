//! User mode and the MPU.

use mp64_isa::map::memory::{HBW_BASE, MMIO_BASE, VRAM_BASE};
use mp64_isa::map::vector;

use super::*;

fn user(source: &str, regs: &[(usize, u64)], [base, limit]: [u64; 2]) -> Machine {
    let mut machine = Machine::new(&format!("csrw CSR_PRIV, r7 | {source}"), regs);
    (
        machine.cpu.regs[7],
        machine.cpu.mpu_base,
        machine.cpu.mpu_limit,
    ) = (1, base, limit);
    machine
}

#[test]
fn the_supervisors_instructions_and_csrs_are_refused() {
    let instructions = "ret,dis,mark,sav,seq,req,sep r4,sex r4,glo r1,phi r1,ldx,irx,out1,inp1";
    let csrs = "PRIV IVT_BASE IE MPU_BASE MPU_LIMIT BIST_CMD ICACHE_CTRL TACC_CTL";
    let writes = csrs.split(' ').map(|name| format!("csrw CSR_{name}, r7"));
    for source in instructions.split(',').map(String::from).chain(writes) {
        let machine = user(&source, &[], [0, 0]).trapped(vector::PRIVILEGE);
        assert!(!machine.cpu.user_mode, "{source}");
        assert_eq!(machine.cell(STACK - 8), 0x100, "{source}");
    }
}

#[test]
fn rti_goes_back_to_user_mode() {
    let machine = user("trap | csrr r4, CSR_PRIV", &[(1, 9)], [0, 0]);
    let cpu = machine.with(HANDLER, &[0xD1, csr::PRIV, 0x04]).finish().cpu;
    assert_eq!((cpu.regs[1], cpu.regs[4]), (0, 1));
}

#[test]
fn the_mpu_faults_at_the_first_forbidden_byte() {
    let window = [0x1000, 0x2000];
    for source in [
        "ldn r4, r1",
        "str r1, r4",
        "bfill r1, r0",
        "cmove r5, r1",
        "bcomp r1, r5",
    ] {
        let at = |address, window| user(source, &[(0, 8), (1, address), (5, 0x1800)], window);
        at(0x1000, window).finish();
        at(0x1FF8, window).finish();
        at(VRAM_BASE, [0, 0]).finish();
        for (address, window, first) in [
            (0xFFF, window, 0xFFF),
            (0x1FF9, window, 0x2000),
            (HBW_BASE, [0, 0], HBW_BASE),
        ] {
            let cpu = at(address, window).trapped(vector::PRIVILEGE).cpu;
            assert_eq!(cpu.trap_address, first, "{source}");
        }
    }
    user("call.l r1", &[], window).trapped(vector::PRIVILEGE);
}

#[test]
fn the_mpu_spares_devices_and_the_supervisor() {
    // The access gets as far as the bus, which has no devices.
    user("ldn r4, r1", &[(1, MMIO_BASE)], [0x1000, 0x2000]).trapped(vector::BUS);
    run(
        "csrw CSR_MPU_LIMIT, r4 | ldn r5, r1",
        &[(1, HBW_BASE), (4, 1)],
    );
}
