//! Runs the Forth examples of a page in order, on one machine. `\ prints X` is checked, so is a
//! picture on a line of its own, and `<!-- typed: KEYS -->` is typed into the next example.

use std::fs;

use mp64::Machine;

use super::pictures::{assert_shows, docs};
use super::{loaded, run, type_keys};
use crate::support::machines;

fn follow(page: &str) {
    machines().for_each(|machine| follow_on(machine, page));
}

fn follow_on(mut machine: Machine, page: &str) {
    let text = fs::read_to_string(docs().join(page)).unwrap();
    let (mut lines, mut examples) = (text.lines(), 0);
    while let Some(line) = lines.next() {
        if line == "```forth" {
            let code: Vec<_> = lines.by_ref().take_while(|&line| line != "```").collect();
            let promised = code
                .iter()
                .filter_map(|line| Some(line.split_once("\\ prints ")?.1));
            let printed = run(&mut machine, &code.join("\n"));
            assert_eq!(printed.trim(), promised.collect::<Vec<_>>().join(" "));
            assert_eq!(machine.stack(), []);
            examples += 1;
        } else if let Some(keys) = line.strip_prefix("<!-- typed: ") {
            type_keys(&mut machine, keys.trim_end_matches(" -->"));
        } else if let Some((_, name)) = line
            .split_once("](images/")
            .filter(|_| line.starts_with('!'))
        {
            assert_shows(&machine, name.trim_end_matches(')'));
        }
    }
    assert!(examples > 0);
}

#[test]
fn the_tutorial() {
    follow("tutorial.md");
}

#[test]
fn the_reference_pages() {
    for page in [
        "graphics.md",
        "tile-engine.md",
        "inline-assembler.md",
        "framebuffer.md",
        "video.md",
    ] {
        follow(page);
    }
}

#[test]
fn the_pictures_of_the_other_interfaces() {
    for (module, demo) in [("mgsim", "MGSIM-DEMO"), ("fbdev", "FB1 FBDEV-DEMO")] {
        let mut machine = loaded(&format!("{module}.f"));
        run(&mut machine, demo);
        assert_shows(&machine, &format!("{module}.png"));
    }
}

#[test]
fn every_graphics_word_is_in_the_manual() {
    let page = fs::read_to_string(docs().join("graphics.md")).unwrap();
    let mut words = loaded("gamekit.f").words();
    words.retain(|word| word.starts_with("GFX-"));
    assert!(words.len() > 40);
    words.retain(|word| !page.contains(&format!("`{word}`")));
    assert_eq!(words, [""; 0]);
}
