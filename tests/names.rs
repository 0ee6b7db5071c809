//! Which word or module a name finds, and what the search costs.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use mp64::Machine;
use mp64_system::dictionary;

use crate::support::forth::{machine, refuses, run};
use crate::support::images::docs;
use crate::support::{eval, mp64};

/// The system's modules that a program requires; the other files are their parts.
fn modules() -> Vec<String> {
    let mut modules = vec!["system/help.f".to_owned(), "system/see.f".to_owned()];
    for folder in ["", "demos/"] {
        let entries = fs::read_dir(docs().join("../disk").join(folder)).unwrap();
        let names = entries.map(|it| it.unwrap().file_name().into_string().unwrap());
        modules.extend(names.map(|name| format!("{folder}{name}")));
    }
    modules.retain(|name| name.ends_with(".f"));
    modules
}

/// The size of the code of each word that `code` defines. A name that finds another word than it
/// should nearly always changes one.
fn compiled(machine: &mut Machine, code: &str) -> BTreeSet<(String, u64)> {
    run(machine, "MARKER undo");
    run(machine, code);
    let words = dictionary::words(&*machine, dictionary::LATEST);
    let words = words.take_while(|word| word.name != "undo");
    let sizes = words.map(|word| (word.name, word.code.end - word.code.start));
    let sizes = sizes.collect();
    run(machine, "undo");
    sizes
}

#[test]
fn modules_compile_the_same_in_any_order() {
    let (mut machine, modules) = (machine(), modules());
    for first in &modules {
        run(&mut machine, "MARKER start");
        let alone = compiled(&mut machine, &format!("REQUIRE {first}"));
        // Each other module comes before it.
        let others = modules.iter().filter(|it| *it != first);
        let all: String = (others.chain([first]).map(|it| format!("REQUIRE {it}\n"))).collect();
        let last = compiled(&mut machine, &all);
        let changed: Vec<_> = alone.difference(&last).collect();
        assert!(changed.is_empty(), "{first}: {changed:?}");
        run(&mut machine, "start");
    }
}

#[test]
fn no_two_modules_have_a_public_name_in_common() {
    let mut machine = machine();
    for module in modules() {
        run(&mut machine, &format!("REQUIRE {module}"));
    }
    let mut counts = BTreeMap::<_, u32>::new();
    for word in dictionary::words(&machine, dictionary::LATEST) {
        *counts.entry(word.name).or_default() += u32::from(word.public && word.in_library);
    }
    counts.retain(|_, count| *count > 1);
    let loaded_on_demand = [
        ";CODE",
        "ASSEMBLER",
        "CODE",
        "FBSET",
        "HELP",
        "LOCATE",
        "SEE",
    ];
    let aware_of_tasks = ["KEY", "MS", "USER"];
    let different_in_kdos = ["KILL", "PAUSE", "TASK"];
    let mut meant = [&loaded_on_demand[..], &aware_of_tasks, &different_in_kdos].concat();
    let different_in_gforth = "/ MOD /MOD */ */MOD M*/ .S F. ACCEPT UTIME SYSTEM";
    meant.extend(different_in_gforth.split(' '));
    meant.sort_unstable();
    assert_eq!(counts.keys().collect::<Vec<_>>(), meant);
}

#[test]
fn nothing_that_a_program_has_done_changes_a_module() {
    let all: String = (modules().iter().map(|it| format!("REQUIRE {it}\n"))).collect();
    let mut machine = machine();
    let alone = compiled(&mut machine, &all);
    for prelude in [
        "HEX",
        "ALSO ASSEMBLER",
        "ALSO ASSEMBLER DEFINITIONS",
        "WORDLIST SET-CURRENT",
        ": 1 2 ; : DUP ; : ERASE ; : LIBRARY ; : \\ ;",
        r#"S" LIBRARY graphics : DUP ; : PUT ; : refuse ;" EVALUATE"#,
    ] {
        let after = compiled(&mut machine, &format!("{prelude}\n{all}\nDECIMAL"));
        let changed: Vec<_> = alone.difference(&after).collect();
        assert!(changed.is_empty(), "{prelude}: {changed:?}");
    }
}

#[test]
fn a_module_finds_those_that_were_loaded_into_another_word_list() {
    let code = "VOCABULARY v  ALSO v DEFINITIONS REQUIRE graphics.f PREVIOUS DEFINITIONS
        REQUIRE gamekit.f  [DEFINED] GFX-INIT . [DEFINED] GFX-DRAW .";
    assert_eq!(eval(code), "0 -1 ");
}

#[test]
fn a_library_sees_the_word_lists_that_it_asks_for() {
    let maker = "LIBRARY a  VOCABULARY V  ALSO V DEFINITIONS : DUP 7 ; PREVIOUS DEFINITIONS";
    let user = "LIBRARY b  1 DUP . .  ALSO V DUP . PREVIOUS
        CODE TWICE R1 R1 ADD, END-CODE  4 TWICE .  ' mov, >NAME .NAME";
    let run = mp64(&["a.f", "b.f"]).file("a.f", maker).file("b.f", user);
    run.run().prints("1 1 7 8 mov, ");
}

#[test]
fn the_assembler_does_not_disturb_a_later_module() {
    let code = "CODE x END-CODE REQUIRE kdos-compat.f  S\" abc\" PAD SHA256 DROP PAD C@ .";
    assert_eq!(eval(code), "186 ");
}

#[test]
fn forgetting_uncovers_the_word_of_each_list() {
    let mut machine = machine();
    let code = "VOCABULARY v  : x 1 ;  MARKER m  ALSO v DEFINITIONS : x 2 ; MARKER n : x 3 ;";
    run(&mut machine, code);
    assert_eq!(run(&mut machine, "x . n x . m x ."), "3 2 1 ");
    refuses(&mut machine, "FORGET x x", "undefined word");
}

/// The cycles of a loop around `body`, which can use `I`, grow with its count and no faster.
#[track_caller]
fn assert_linear(prelude: &str, body: &str) {
    let cycles = |count: u64| {
        let mut machine = machine();
        run(&mut machine, prelude);
        let before = machine.stats().cycles;
        run(
            &mut machine,
            &format!(":NONAME {count} 0 DO {body} LOOP ; EXECUTE"),
        );
        machine.stats().cycles - before
    };
    let (few, many) = (cycles(1000), cycles(8000));
    assert!(many < 12 * few, "{body}: {few} cycles, and then {many}");
}

#[test]
fn redefinitions_take_linear_time() {
    let lists = "VOCABULARY a  VOCABULARY b  0 CONSTANT x  WARNINGS OFF";
    for body in [
        "ALSO a  x CONSTANT x  PREVIOUS",
        "ALSO a DEFINITIONS PREVIOUS  x CONSTANT x",
        "ALSO a DEFINITIONS x CONSTANT x  b DEFINITIONS x CONSTANT x  PREVIOUS",
        "WORDLIST SET-CURRENT  x CONSTANT x",
        "LIBRARY mine  x CONSTANT x  0 CONSTANT Y  Y DROP",
    ] {
        assert_linear(lists, &format!("S\" {body}\" EVALUATE"));
    }
}

#[test]
fn provided_takes_linear_time() {
    assert_linear("", "I 0 <# #S #> ['] PROVIDED EXECUTE-PARSING");
    assert_linear(
        "",
        "I 0 <# #S #> ['] PROVIDED EXECUTE-PARSING  S\" MARKER m PROVIDED x m\" EVALUATE",
    );
}
