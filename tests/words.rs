//! The words for looking around, and the reference that is generated beside HELP.

use std::path::Path;
use std::{env, fs};

use mp64::Machine;
use mp64_system::WORD_REFERENCE;

use crate::support::{eval, eval_error};

fn top_folder() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../.."))
}

#[test]
fn the_word_reference_is_current() {
    let path = top_folder().join("docs/words.md");
    if env::var_os("MP64_UPDATE").is_some() {
        fs::write(&path, WORD_REFERENCE).unwrap();
    }
    let current = fs::read_to_string(path).unwrap() == WORD_REFERENCE;
    assert!(current, "run this test with MP64_UPDATE=1");
}

#[test]
fn every_word_has_a_topic() {
    let complaint = "name the new file in crates/mp64-system/build/topics.rs";
    assert!(!WORD_REFERENCE.contains("## Other words"), "{complaint}");
}

#[test]
fn every_public_word_of_the_modules_has_an_entry() {
    for entry in fs::read_dir(top_folder().join("disk")).unwrap().flatten() {
        let module = entry.file_name().into_string().unwrap();
        if module.ends_with(".f") {
            let mut machine = Machine::new().unwrap();
            let words = machine.eval(&format!("require {module} words")).unwrap();
            let mut missing: Vec<_> = words.split_whitespace().collect();
            let row = |name: &str| format!("\n| `{}` |", name.replace('|', "\\|"));
            missing.retain(|name| !WORD_REFERENCE.contains(&row(name)));
            assert_eq!(missing, [""; 0], "in {module}");
        }
    }
}

#[test]
fn help_gives_the_stack_effect_and_a_line() {
    assert_eq!(
        eval("help swap"),
        "SWAP ( x1 x2 -- x2 x1 )\n  Exchanges the top two items.\n"
    );
    assert!(
        eval("help gfx-rect").ends_with("(in graphics.f)\n"),
        "it names the module"
    );
    assert_eq!(eval("help fbset help code").lines().count(), 4);
    assert!(eval("help").contains("WORDS"));
    assert!(eval(": swap ; help swap").contains("defined by your program"));
    assert_eq!(eval_error("help swpa").hints, ["did you mean SWAP?"]);
}

#[test]
fn help_offers_words_by_a_part_of_their_name_or_else_their_text() {
    assert!(eval("help sprite").contains("\nGFX-SPRITE ("));
    assert!(eval("help millimeters").contains("\nVAR.WIDTH ("));
    assert!(eval("help gfx").ends_with(" more\n"));
    assert_eq!(eval_error("help xyzzy").code, -13);
}

#[test]
fn help_loads_again_after_a_marker_and_leaves_base_alone() {
    let twice = eval("hex marker m help dup m help dup base @ dec.");
    assert_eq!(twice, format!("{0}{0}16 ", eval("help dup")));
}

#[test]
fn see_shows_machine_code_with_names() {
    let seen = eval("variable total : add total +! ; : show 0 do i add loop total ? cr ; see show");
    for part in [
        ": show\n",
        "\\ add, inlined\n",
        "\\ total\n",
        "call.l r0\n",
        "\\ EMIT\n",
        "ret.l\n;\n",
    ] {
        assert!(seen.contains(part), "{part:?} is not in {seen}");
    }
    assert_eq!(eval("7 value v see v"), "7 VALUE v\n");
    assert_eq!(eval("defer d ' + is d see d"), "DEFER d  ' + IS d\n");
}

#[test]
fn the_stack_memory_and_dictionary_can_be_listed() {
    assert_eq!(eval("1 -2 hex 1F .s"), "<3> 1 -2 1F ");
    let dump = eval("s\\\" Megapad\\x00-64\" hbw-base swap move hbw-base 11 dump");
    let bytes = "4D 65 67 61 70 61 64 00  2D 36 34";
    assert_eq!(dump, format!("FFD00000: {bytes:49} Megapad.-64\n"));
    assert_eq!(
        eval("wordlist >order definitions : a ; : b ; : a ; words"),
        "a b\n"
    );
    assert_eq!(
        eval("vocabulary v also v order"),
        "v FORTH FORTH  definitions: FORTH "
    );
}
