use std::fs;

use mp64_asm::{assemble, assemble_file, disassemble};

use crate::bytes;

fn value(expression: &str) -> i64 {
    i64::from_le_bytes(bytes(&format!(".dq {expression}")).try_into().unwrap())
}

#[test]
fn each_form_of_operands() {
    let cases: [(&str, &[u8]); 20] = [
        ("RET.L ; comment", &[0x0E]),
        ("call.l r17", &[0xF1, 0x0D, 0x01]),
        ("inc R31", &[0xF4, 0x1F]),
        ("brz -2", &[0x31, 0xFE]),
        ("br 0xFE", &[0x30, 0xFE]),
        ("lbrnc $", &[0x44, 0xFF, 0xFD]),
        ("skip.ne\nskipeq", &[0xF6, 0x32, 0xF6, 0x31]),
        ("ldxr r3", &[0x52, 0x30]),
        (
            "ld.d r1, r2, -1\nld.d r1, r2",
            &[0x5F, 0x12, 0xFF, 0x5F, 0x12, 0],
        ),
        (
            "ldi64 r2, -2",
            &[0xF0, 0x60, 0x20, 0xFE, 255, 255, 255, 255, 255, 255, 255],
        ),
        ("lhi r1, 0x1234", &[0x61, 0x10, 0x34, 0x12]),
        ("lsli r16, 15", &[0xF2, 0x68, 0x0F]),
        ("out4\ninp1", &[0x94, 0x99]),
        ("csrr r1, 5\ncsrw 5, r1", &[0xD1, 5, 0xD9, 5]),
        ("cmove> r1, r2", &[0xF9, 1, 0x12]),
        ("dclr", &[0xFA, 3, 0]),
        ("crc.mode 2", &[0xFB, 4, 2]),
        ("t.add r5\nt.add 9", &[0xE4, 0, 5, 0xE8, 9]),
        ("t.amac inplace", &[0xED, 6]),
        ("t.rrot 3", &[0xE3, 7, 3]),
    ];
    for (source, expected) in cases {
        assert_eq!(bytes(source), expected, "{source}");
    }
}

#[test]
fn data_and_padding() {
    assert_eq!(
        bytes(".db 1, -1,\n.dw 0x302\n.dd 4"),
        [1, 255, 2, 3, 4, 0, 0, 0]
    );
    assert_eq!(bytes(r#".asciiz "a;,\"\n\x80\\" ; ""#), b"a;,\"\n\x80\\\0");
    assert_eq!(
        bytes(".db 1\n.align 4, 9\n.space 1\n.org 7, 8"),
        [1, 9, 9, 9, 0, 8, 8]
    );
    assert_eq!(bytes("\u{FEFF}nop\r\n\tnop\r\n"), [1, 1]);
}

#[test]
fn expressions_follow_c() {
    assert_eq!(value("1 + 2 * 3 - 8 / 2 / 2"), 5);
    assert_eq!(value("1 | 6 & 3 << 1 ^ 8"), 15);
    assert_eq!(value("-(2 + 3) % 3 + ~0 + !0"), -2);
    assert_eq!(value("1 < 2 == 1 && 3 >= 4 || 0"), 0);
    assert_eq!(value("-1 >> 60"), 15);
    assert_eq!(value("1 << 64"), 0);
    assert_eq!(value("0b11 + 0o17 + 1_000"), 1018);
    assert_eq!(
        value(r#"';' + ',' + '\'' + strlen("a\n")"#),
        59 + 44 + 39 + 2
    );
    assert_eq!(value("FB_AT"), 0xA00);
    assert_eq!(
        value(&format!("{}1{}", "(".repeat(30_000), ")".repeat(30_000))),
        1
    );
}

#[test]
fn constants_refer_forward_and_variables_change() {
    let source =
        ".equ a, b + 1\n.set n, a\n.db n\n.set n, n * 2\n.db n\nb: .equ FB_AT, 1\n.db FB_AT";
    assert_eq!(bytes(source), [3, 6, 1]);
    let chain = ".set n, 0\n".to_owned() + &".set n, n + 1\n".repeat(50_000);
    assert_eq!(assemble("t", &chain).unwrap().symbols["n"], 50_000);
}

#[test]
fn a_local_label_belongs_to_its_scope_unless_it_is_the_only_one() {
    let source = "a: .db .x, .only\n.x:\nb: .db .x\n.x: .only:";
    assert_eq!(bytes(source), [2, 3, 3]);
    let labels = assemble("t", source).unwrap().labels;
    assert_eq!(labels, [("a".into(), 0), ("b".into(), 2)].into());
}

#[test]
fn macros_nest_and_take_any_text() {
    let source = r#"
        .reg top, r1
        .macro twice op, text
        at_\@: \op top
            .ascii \text
            .db at_\@
        .endm
        .macro both text
            twice inc, \text
            twice dec, "\\text"
        .endm
        both ",""#;
    assert_eq!(bytes(source), b"\x11,\0\x21\\text\x03");
}

#[test]
fn includes_are_found_beside_their_file() {
    let folder = tempfile::tempdir().unwrap();
    let paths = ["main.asm", "lib/a.asm", "lib/b.asm"].map(|name| folder.path().join(name));
    fs::create_dir(folder.path().join("lib")).unwrap();
    let texts = [
        ".include \"lib/a.asm\"\n.db 2",
        ".include \"b.asm\"",
        ".db 1",
    ];
    paths
        .iter()
        .zip(texts)
        .for_each(|(path, text)| fs::write(path, text).unwrap());
    let assembly = assemble_file(&paths[0]).unwrap();
    assert_eq!(
        (assembly.bytes, assembly.files),
        (vec![1, 2], paths.to_vec())
    );

    fs::write(&paths[2], ".include \"a.asm\"").unwrap();
    assert!(
        assemble_file(&paths[0])
            .unwrap_err()
            .message
            .contains("nest over 64 deep")
    );
}

#[test]
fn what_the_reference_lets_pass_is_a_warning() {
    let source = "ldi r1, 0x418\naddi r1, 128\nmul r1, r2, r3\n.db 256\n.ascii \"—\"\nldn r1";
    let assembly = assemble("t", source).unwrap();
    assert_eq!(
        assembly.bytes,
        [
            0x60, 0x10, 0x18, 0x62, 0x10, 0x80, 0xC0, 0x12, 0, 0x14, 0x50, 0x10
        ]
    );
    let lines: Vec<_> = assembly
        .warnings
        .iter()
        .map(|warning| warning.line)
        .collect();
    assert_eq!(lines, [1, 2, 3, 4, 5, 6]);
    assert_eq!(
        assembly.warnings[1].message,
        "128 is not within -128 to 127, and acts as -128"
    );
}

/// `bios.asm` and the ROM that the original made of it, which lie outside the project.
#[test]
#[ignore = "needs MP64_REFERENCE_ROM, with the bios.asm that it was made from beside it"]
fn the_reference_bios_assembles_to_its_rom() {
    let path = std::path::PathBuf::from(std::env::var_os("MP64_REFERENCE_ROM").unwrap());
    let rom = fs::read(&path).unwrap();
    assert!(
        assemble_file(path.with_file_name("bios.asm"))
            .unwrap()
            .bytes
            == rom
    );
    assert!(bytes(&disassemble(&rom).to_string()) == rom);
}
