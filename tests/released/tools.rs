//! The subcommands, with their flags and exit statuses.

use super::user::User;

#[test]
fn test_finds_filters_and_reports() {
    let user = User::new();
    user.runs("test").ends(1);
    user.write("a.test.f", "T{ 1 2 + -> 3 }T");
    user.write("sub/b.test.f", "T{ 1 -> 2 }T");
    user.runs("test --jobs 2 --junit all.xml").ends(1);
    let junit = user.text("all.xml");
    assert!(junit.matches("<testcase").count() == 2 && junit.contains("<failure"));
    for line in ["a.test.f", "--filter a.t", "-f a.t -j 1 --engine interp"] {
        let ran = user.runs(&format!("test {line}"));
        ran.mentions("1 passed, 0 failed");
    }
    user.runs("test sub").ends(1);
    user.runs("test nosuch").ends(2);
}

#[test]
fn test_limits_cycles_and_writing() {
    let user = User::new();
    user.write("a.test.f", ": t 0 3000000 0 DO I XOR LOOP ;  T{ t -> 0 }T");
    user.runs("test a.test.f").ends(0);
    user.runs("test a.test.f --max-cycles 1000000").ends(1);
    user.write("b.test.f", "T{ MKDIR new -> }T");
    user.runs("test b.test.f").ends(1);
    user.runs("test b.test.f --dir .").ends(0);
}

#[test]
fn test_keeps_snapshots_beside_the_test() {
    let user = User::new();
    for (flag, text) in [("--update", "one"), ("-u", "two")] {
        user.write("a.test.f", format!(".( {text}) SNAPSHOT-OUTPUT said"));
        user.runs("test").ends(1);
        assert_eq!(user.text("snapshots/a.said.new.txt"), text);
        user.runs(&format!("test {flag}")).ends(0);
        assert_eq!(user.text("snapshots/a.said.txt"), text);
        user.runs("test").ends(0);
    }
}

#[test]
fn disk_makes_and_fills_images() {
    let user = User::new();
    user.write("src/a.f", "1 .");
    for (status, line) in [
        (0, "new a.img --sectors 64"),
        (2, "new a.img"),
        (0, "new a.img --force"),
        (0, "put a.img src/a.f"),
        (0, "put a.img src/a.f lib/b.f"),
        (0, "mkdir a.img deep/er"),
        (0, "put a.img src/a.f deep/er/"),
        (0, "get a.img deep/er/a.f out.f"),
        (0, "rm a.img a.f"),
        (1, "get a.img a.f"),
        (1, "rm a.img lib"),
        (0, "pack b.img src"),
        (2, "ls src/a.f"),
        (2, "ls nosuch.img"),
    ] {
        let ran = user.runs(&format!("disk {line}"));
        assert_eq!(ran.status, Some(status), "{line}: {ran:?}");
    }
    assert_eq!(user.read("a.img").len(), 2048 * 512);
    assert_eq!(user.text("out.f"), "1 .");
    user.runs("disk ls a.img").mentions("lib/b.f");
    user.runs("disk get b.img a.f").prints("1 .");
}

#[test]
fn disk_checks_and_repairs() {
    let user = User::with("data");
    let sound = user.read("disk.img");
    let mut image = sound.clone();
    // Calls sectors 8 to 15 free, of which the last two hold files.
    image[512 + 1] &= 0x3F;
    user.write("disk.img", &image);
    user.runs("disk check disk.img").ends(1);
    user.runs("disk check disk.img --repair").ends(0);
    assert!(user.read("disk.img") == sound);

    let mut image = sound;
    let score = image.windows(3).position(|it| it == b"ada").unwrap();
    image[score] = b'i';
    user.write("disk.img", &image);
    user.runs("disk check disk.img").ends(1);
    user.runs("disk get disk.img scores.txt").ends(1);
    let rescued = user.runs("disk get disk.img scores.txt --ignore-crc");
    rescued.prints("ida 120\n");
}

#[test]
fn asm_and_disasm_undo_each_other() {
    let user = User::with("data");
    let source = user.runs("disasm instructions.rom").ends(0).out;
    user.write("again.asm", source);
    user.runs("asm again.asm --output again.rom").ends(0);
    assert_eq!(user.read("again.rom"), user.read("instructions.rom"));
    user.runs("asm hello.asm").prints("");
    user.runs("asm hello.asm --listing").mentions("inc text");
    user.write("bad.asm", "nop\nnosuch");
    user.runs("asm bad.asm").ends(1).notes("bad.asm:2:1");
    user.runs("asm nosuch.asm").ends(2);
    user.runs("disasm nosuch.rom").ends(2);
}

#[test]
fn sprite_turns_a_picture_into_a_word() {
    let user = User::with("data");
    let draw = |name: &str| {
        let code = format!("2 2 1 GFX-INIT  7 GFX-CLEAR  {name} 0 0 GFX-DRAW  0 0 GFX-PIXEL@ .");
        user.runs(&format!(
            "a.f -e `{code}  1 0 GFX-PIXEL@ .  1 1 GFX-PIXEL@ .`"
        ))
    };
    user.write("a.f", user.runs("sprite gem.png").ends(0).out);
    draw("gem").prints("63488 2016 7 ");
    user.runs("sprite gem.png -o a.f --name jewel").ends(0);
    draw("jewel").prints("63488 2016 7 ");
    user.runs("sprite gem.png --output a.f --key 00FF00")
        .ends(0);
    draw("gem").prints("63488 7 7 ");
    user.runs("sprite hello.rom").ends(2);
}

#[test]
fn completions_are_there_for_five_shells() {
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        let ran = User::new().runs(&format!("completions {shell}"));
        ran.mentions("screenshot");
    }
}
