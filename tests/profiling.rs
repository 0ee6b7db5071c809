//! `--profile`, `--folded` and `--trace`.

use std::fs;
use std::io::{BufRead, BufReader};

use mp64::Machine;

use crate::support::{Ran, mp64};

/// Three rounds of a call.
pub const ROM: &str = "
start:  ldi r4, 3
        ldi64 r5, bump
again:  call.l r5
        subi r4, 1
        brne again
        halt
bump:   inc r1
        ret.l";

/// The own cycles, the cycles with callees, and the calls.
#[track_caller]
fn row(table: &str, word: &str) -> [u64; 3] {
    let line = table.lines().find(|it| it.ends_with(&format!("  {word}")));
    let cells: Vec<_> = line.expect(table).split_whitespace().collect();
    [0, 2, 4].map(|column| cells[column].parse().unwrap())
}

/// The table and the folded stacks, which must account for every cycle.
fn profile(code: &str) -> (String, String) {
    let mut machine = Machine::builder().profiling(true).build().unwrap();
    _ = machine.eval(code);
    let profile = machine.profile().unwrap();
    let folded = profile.folded();
    let counts = folded.lines().map(|it| it.rsplit_once(' ').unwrap().1);
    let sum: u64 = counts.map(|it| it.parse::<u64>().unwrap()).sum();
    assert_eq!(sum, machine.stats().cycles);

    let mut plain = Machine::new().unwrap();
    _ = plain.eval(code);
    assert_eq!(plain.stats().cycles, sum, "profiling changed the run");
    (profile.to_string(), folded)
}

fn folded(ran: &Ran) -> String {
    fs::read_to_string(ran.path("out.txt")).unwrap()
}

#[test]
fn a_rom_is_profiled_by_label_or_else_by_address() {
    let run = mp64(&["--bios", "a.asm", "--profile", "--folded", "out.txt"]);
    let ran = run.file("a.asm", ROM).run();
    assert_eq!(folded(&ran), "again 15\nagain;bump 9\nstart 3\n");
    assert_eq!(row(&ran.stderr, "bump"), [9, 9, 3]);
    assert_eq!(row(&ran.stderr, "again")[..2], [15, 24]);

    let rom = mp64_asm::assemble("a", ROM).unwrap().bytes;
    let run = mp64(&["--bios", "a.rom", "--folded", "out.txt"]);
    let ran = run.file("a.rom", rom).run().prints("");
    assert_eq!(folded(&ran), "0x0 18\n0x0;0x16 9\n");
}

#[test]
fn callees_and_inlined_words_have_their_own_rows() {
    let (table, folded) = profile(
        ": cube DUP DUP * * ;  : leaf 0 500 0 DO I cube + LOOP DROP ;
         : top 20 0 DO leaf LOOP ;  top",
    );
    let ([cube, _, calls], [leaf, with_cube, leaves]) = (row(&table, "cube"), row(&table, "leaf"));
    assert_eq!((calls, leaves, with_cube), (0, 20, leaf + cube));
    assert!(folded.contains(&format!(";top;leaf;cube {cube}\n")));
    assert!(folded.contains(";\\x3b;"), "the word ; is no separator");
}

#[test]
fn chains_survive_throws_faults_and_return_stack_tricks() {
    let (_, folded) = profile(
        ": work 100 0 DO LOOP ;  : bad work 1 THROW ;  : worse work 0 0 ! ;  : skip R> DROP ;
         : early work skip work ;
         : top 2 0 DO ['] bad CATCH DROP  ['] worse CATCH DROP  early  work LOOP ;  top  1 0 /",
    );
    let chains = folded.lines().filter_map(|it| it.split_once(";work "));
    let chains: Vec<_> = chains
        .map(|it| it.0.split_once(";top").unwrap().1)
        .collect();
    assert_eq!(chains, [";CATCH;bad", ";CATCH;worse", ";early", ""]);
}

#[test]
fn recursion_does_not_grow_the_profile() {
    let (table, folded) = profile(
        ": down DUP IF 1- RECURSE THEN ;  9000 down
         DEFER ping  : pong DUP IF 1- ping THEN ;  :NONAME pong ; IS ping  9000 pong",
    );
    assert_eq!(row(&table, "down")[2], 9001);
    assert!(!folded.contains("down;down"));
    assert!(folded.lines().all(|it| it.split(';').count() <= 256));
}

#[test]
fn a_word_in_the_place_of_a_forgotten_one_has_its_own_name() {
    let spin = |name| format!("MARKER undo  : {name} 9000 0 DO LOOP ;  {name} undo ");
    let (table, _) = profile(&(spin("old") + &spin("new")));
    assert_eq!(row(&table, "old"), row(&table, "new"));
}

#[test]
fn a_word_without_a_name_is_known_by_its_file_and_line() {
    let source = "\n:NONAME 50000 0 DO LOOP ; EXECUTE\n: t [: 50000 0 DO\n LOOP ;] EXECUTE ;  t";
    for option in ["--profile", "--profile=exact"] {
        let ran = mp64(&[option, "a.f"]).file("a.f", source).run();
        for name in ["  :NONAME@a.f:2\n", "  :NONAME@a.f:3\n"] {
            assert!(ran.stderr.contains(name), "{}", ran.stderr);
        }
    }
}

#[test]
fn samples_find_what_counting_does_and_leave_the_run_as_it_was() {
    let code = ": cube DUP DUP * * ;  : leaf 0 SWAP 0 ?DO I cube + LOOP DROP ;
        : down DUP IF 1- RECURSE 1+ ELSE 3000 leaf THEN ;  : bad 700 leaf 1 THROW ;
        : top 60 0 DO 2000 leaf  500 down DROP  ['] bad CATCH DROP LOOP ;  top";
    let (_, exact) = profile(code);
    let cycles = |folded: &str, chain: &str| -> u64 {
        let lines = folded.lines().map(|it| it.rsplit_once(' ').unwrap());
        let lines = lines.filter(|(words, _)| words.ends_with(chain));
        lines.map(|(_, count)| count.parse::<u64>().unwrap()).sum()
    };
    let ran = mp64(&["--profile", "--folded", "out.txt", "-e", code]).run();
    let (sampled, all) = (folded(&ran), cycles(&exact, ""));
    assert!(ran.stderr.contains(" -  leaf\n") && ran.stderr.contains(" samples; "));
    assert!(cycles(&sampled, "").abs_diff(all) < all / 1000);
    for chain in [
        ";top;leaf",
        ";top;leaf;cube",
        ";top;down;leaf;cube",
        ";top;CATCH;bad;leaf;cube",
    ] {
        let [sampled, exact] = [&sampled, &exact].map(|it| cycles(it, chain));
        let is_near = exact > all / 25 && sampled.abs_diff(exact) < all / 30;
        assert!(is_near, "{chain}: {sampled} for {exact} of {all}");
    }
}

#[test]
fn a_long_run_of_another_rom_is_sampled_by_the_addresses_that_it_calls() {
    let source = "ldi64 r4, 100000\n again: ldi64 r5, bump\n call.l r5\n subi r4, 1\n brne again
        halt\n bump: inc r1\n ret.l";
    let rom = mp64_asm::assemble("a", source).unwrap().bytes;
    let run = mp64(&["--bios", "a.rom", "--folded", "out.txt"]);
    let folded = folded(&run.file("a.rom", rom).run());
    let lines: Vec<_> = folded.lines().flat_map(|it| it.split(' ')).collect();
    let ["0x0", _, "0x0;0x1e", cycles] = lines[..] else {
        panic!("{folded}");
    };
    assert!(
        cycles.parse::<u64>().unwrap().abs_diff(300_000) < 100_000,
        "{folded}"
    );
}

#[test]
fn a_trace_has_cycles_names_and_results() {
    let run = mp64(&["--bios", "a.asm", "--trace"]).file("a.asm", ROM);
    let trace = run.run().stderr;
    let lines = trace.lines().map(|it| it.split_whitespace());
    let lines: Vec<_> = lines.map(|it| it.collect::<Vec<_>>().join(" ")).collect();
    assert_eq!(lines.len(), 18);
    assert_eq!(lines[1], "1 0x000003 start+0x3 ldi64 r5, bump r5=0x16");
    assert_eq!(lines[3], "5 0x000016 bump inc r1 r1=0x1");
    assert_eq!(lines[6], "9 0x000013 again+0x5 brne 0xe");
}

#[test]
fn the_trace_of_a_word_has_its_callees_and_nothing_else() {
    let code = ": spin 2 0 DO LOOP ;  : sq DUP * ;  : top spin sq ;  spin 3 top . spin";
    let ran = mp64(&["--trace=TOP", "-e", code]).run();
    assert_eq!(ran.stdout, "9 ");
    let places = (ran.stderr.lines()).map(|it| it.split_whitespace().nth(2).unwrap());
    let mut words: Vec<_> = places.map(|it| it.split('+').next().unwrap()).collect();
    words.dedup();
    assert_eq!(words, ["top", "spin", "top"]);
    assert!(ran.stderr.contains(" > sq "), "{}", ran.stderr);
}

#[test]
fn an_endless_trace_ends_with_its_reader() {
    for mut process in mp64(&["--trace", "-e", ": t BEGIN AGAIN ; t"]).spawn() {
        let mut lines = BufReader::new(process.child.stderr.take().unwrap()).lines();
        assert!(lines.next().unwrap().unwrap().contains("kernel"));
        drop(lines);
        assert!(process.wait().success());
    }
}
