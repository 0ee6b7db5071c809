//! The translator, as the command has it on a host that can run it.

use mp64::Engine;

use crate::support::mp64;

/// No processor has these two without the rest of x86-64-v3.
#[cfg(target_arch = "x86_64")]
fn is_capable() -> bool {
    let capable = is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi2");
    if !capable {
        let notice = b"skipped: this host lacks x86-64-v3\n";
        std::io::Write::write_all(&mut std::io::stderr(), notice).unwrap();
    }
    capable
}

#[cfg(target_arch = "aarch64")]
fn is_capable() -> bool {
    true
}

/// What the translator says while it runs a loop at 0x16.
fn dump(wanted: &str) -> String {
    let source =
        "ldi64 r15, 0x8000\nldi64 r1, 5000\nagain: xor r9, r1\nsubi r1, 1\nbrne again\nhalt";
    let run = mp64(&["--engine=jit", "--bios", "loop.asm"]).file("loop.asm", source);
    let ran = run.env("MP64_DUMP_REGION", wanted).run_once();
    assert_eq!(ran.status, Some(0), "{}", ran.stderr);
    ran.stderr
}

/// Every other test runs under the engines that are available, and would pass without it.
#[test]
fn a_capable_host_has_it() {
    if is_capable() {
        assert_eq!(Engine::available(), [Engine::Jit, Engine::Interpreter]);
    }
}

#[test]
fn a_variable_dumps_the_regions_that_hold_an_address() {
    if !is_capable() {
        return;
    }
    let all = dump("all");
    let xor = match cfg!(target_arch = "x86_64") {
        true => "0x4c,0x33,0xc9",
        false => "0x29,0x01,0x13,0xca",
    };
    for part in [
        "# region 0x16 in Mode",
        "#   0x16: xor r9, r1\n",
        &format!("# Binary {{ operator: Xor, to: r9, a: r9, b: r1 }}\n    .byte {xor}\n"),
    ] {
        assert!(all.contains(part), "no {part:?} in:\n{all}");
    }
    for address in ["0x16", "$17", "22"] {
        assert!(dump(address).starts_with("# region 0x16 "));
    }
    assert_eq!([dump("0x7000"), dump("")], ["", ""]);
    assert_eq!(
        dump("loop"),
        "warning: MP64_DUMP_REGION is `all` or a 32-bit address, not \"loop\"\n"
    );
}
