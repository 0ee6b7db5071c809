//! Working on modules: `RELOAD`, `LOCATE`, and who has required what.

use crate::support::on_each_volume;

const FILES: [(&str, &str); 3] = [
    ("main.f", "REQUIRE lib/a.f REQUIRE lib/b.f  : go b ;"),
    ("lib/a.f", "REQUIRE b.f REQUIRE b.f .( a)"),
    ("lib/b.f", ": b 1 ; .( b)"),
];

#[test]
fn an_edited_module_is_loaded_again_and_no_other() {
    on_each_volume(&FILES, |forth| {
        forth.check("REQUIRE main.f RELOAD main.f", "ba");
        forth.check(
            r#"S" : b 2 ;" S" lib/b.f" put  RELOAD b.f b . go ."#,
            "note: lib/b.f, required by lib/a.f, main.f, is reloaded; \
            words compiled before keep its old ones until they are reloaded too\n2 1",
        );
        forth.check("RELOAD main.f go .", "2");
        forth.refuses("RELOAD ib/b.f", "no such file: ib/b.f");
    });
}

#[test]
fn a_reload_that_fails_leaves_the_module_loaded() {
    on_each_volume(&FILES, |forth| {
        forth.check(r#"REQUIRE lib/b.f S" : b oops ;" S" lib/b.f" put"#, "b");
        forth.refuses("RELOAD lib/b.f", "undefined word: oops");
        forth.check("b . MODULE? lib/b.f .", "1 -1");
    });
}

#[test]
fn a_module_may_forget_itself_as_it_is_reloaded() {
    let text = "[IFDEF] -a -a [THEN] MARKER -a  9 CELLS BUFFER: x";
    on_each_volume(&[("a.f", text)], |forth| {
        forth.check("REQUIRE a.f HERE RELOAD a.f RELOAD a.f HERE - .", "0");
    });
}

#[test]
fn modules_are_listed_with_those_that_required_them() {
    let scratch = crate::support::Scratch::new(64);
    for (name, text) in FILES {
        scratch.write(&format!("dir/{name}"), text);
    }
    scratch.in_folder().check(
        "REQUIRE main.f CR MODULES",
        "ba\nlib/b.f, required by lib/a.f, main.f\nlib/a.f, required by main.f\nmain.f",
    );
}

#[test]
fn a_word_is_shown_with_its_place_and_comment() {
    let text = "\\ About the file.\r\n\r\n\\ Squares,\r\n\\ é.\r\n: sq ( n -- n )\r\n   DUP * ;\r\n\
        REQUIRE b.f  VARIABLE v\r\nS\" 1 CONSTANT made\" EVALUATE";
    on_each_volume(&[("a.f", text), ("b.f", "LIBRARY b : B ;")], |forth| {
        let shown = "a.f:5\n    3 | \\ Squares,\n    4 | \\ é.\n    5 | : sq ( n -- n )\n    6 |    DUP * ;";
        forth.check("REQUIRE a.f LOCATE sq", shown);
        forth.check("HELP sq", shown);
        forth.check("HELP b", "b.f:1\n    1 | LIBRARY b : B ;");
        forth.check("LOCATE v", "a.f:7\n    7 | REQUIRE b.f  VARIABLE v");
        forth.check(
            "LOCATE made",
            "a.f:8\n    8 | S\" 1 CONSTANT made\" EVALUATE",
        );
        forth.check(
            r#"S" x" S" a.f" put LOCATE sq"#,
            "a.f:5\nThe file has changed since it was loaded; RELOAD loads it again.",
        );
        forth.refuses("RMFILE a.f LOCATE sq", "no such file: a.f");
        forth.refuses("LOCATE nosuch", "undefined word: nosuch");
    });
}
