//! Each word of the release's word reference.

use mp64::{Engine, Machine};

use super::user::User;

/// A line that loads a module is followed by indented lines of the words that it gives.
const WORDS: &str = include_str!("data/words.txt");

#[test]
fn each_module_loads_by_its_path_and_gives_its_words() {
    let (mut machine, mut module, mut count) = (Machine::new().unwrap(), "", 0);
    for line in WORDS.lines() {
        if !line.starts_with(' ') {
            (machine, module) = (Machine::new().unwrap(), line);
            machine.eval(module).unwrap();
            continue;
        }
        for word in line.split_whitespace() {
            let found = machine.eval(&format!("[DEFINED] {word} ."));
            assert_eq!(found.unwrap(), "-1 ", "{word} after {module}");
            count += 1;
        }
    }
    assert_eq!(count, 1273);
}

#[test]
fn the_programs_give_their_results_and_match_their_snapshots() {
    let engines = match Engine::available().contains(&Engine::Jit) {
        true => &["interp", "jit"][..],
        false => &["interp"],
    };
    for engine in engines {
        let ran = User::with("programs").runs(&format!("test --dir . --engine {engine}"));
        ran.mentions("10 passed, 0 failed");
    }
}

#[test]
fn volumes_reach_the_sectors_of_a_disk() {
    let user = User::with("programs");
    user.runs("disk new a.img --sectors 64").ends(0);
    user.runs("--disk a.img volumes.f").prints("");
    assert_eq!(&user.read("a.img")[61 * 512..][..4], b"MP64");
}

#[test]
fn the_words_that_show_things_to_people_show_them() {
    for (code, part) in [
        ("VOCABULARY mine ALSO mine ORDER", "mine"),
        (": mine ; WORDS", "mine"),
        ("S\" text\" DUMP", "74 65 78 74"),
        ("HELP SWAP", "( x1 x2 -- x2 x1 )"),
        (": square DUP * ; SEE square", "mul"),
        ("$ABC0 TDST! TI", "ABC0"),
        ("REQUIRE mgsim.f MODULES", "mgsim.f"),
        ("SYSTEM-DIR", "graphics.f"),
        (": t ~~ ; 123 t", "<1> 123"),
    ] {
        let shown = Machine::new().unwrap().eval(code).unwrap();
        assert!(shown.contains(part), "{code} shows {shown}");
    }
}

#[test]
fn the_words_that_stop_a_program_stop_it() {
    let user = User::new();
    user.runs("-e `1 . BYE 2 .` -e `3 .`").prints("1 ");
    user.runs("-e `1 . QUIT 2 .` -e `3 .`").prints("1 3 ");
    let paused = user.pipes("stack\ncontinue\n", "-e `5 BREAK .`");
    paused.prints("5 ").notes("<1> 5");
}

#[test]
fn each_demo_draws_and_ends_on_q() {
    for demo in ["life", "mandelbrot", "plasma", "saucer", "testcard"] {
        let mut machine = Machine::new().unwrap();
        machine.send("q");
        let code = format!("REQUIRE demos/{demo}.f {demo}");
        machine.eval(&code).unwrap();
        assert!(machine.frame().is_ok(), "{demo}");
    }
}
