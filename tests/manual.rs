//! The manual's examples and pictures; `support/manual.rs` says how a page is followed.

use std::fs;

use crate::support::forth::{loaded, run};
use crate::support::images::{assert_shows, docs};
use crate::support::manual::follow;

macro_rules! pages {
    ($($page:ident),*) => {$(
        #[test]
        fn $page() {
            follow(&format!("{}.md", stringify!($page).replace('_', "-")));
        }
    )*};
}

pages![
    assembler,
    cores,
    debugging,
    export,
    files,
    framebuffer,
    games,
    graphics,
    inline_assembler,
    sound,
    states,
    testing,
    tile_engine,
    tutorial,
    video
];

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
