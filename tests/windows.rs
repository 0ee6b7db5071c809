//! What differs on Windows, away from the console.

use mp64::{Engine, Machine};

use crate::support::mp64;

#[test]
fn there_is_a_translator() {
    let is_expected = cfg_select! {
        target_arch = "x86_64" => is_x86_feature_detected!("avx2"),
        _ => false,
    };
    assert_eq!(Engine::available().contains(&Engine::Jit), is_expected);
}

#[test]
fn a_file_finds_its_neighbours_however_its_path_is_written() {
    let with_game = |arguments: &[&str]| {
        mp64(arguments)
            .file("games/main.f", r"REQUIRE lib\a.f  REQUIRE b.f  2 . oops")
            .file("games/lib/a.f", "REQUIRE ../b.f")
            .file("games/b.f", "1 .")
            .file("other/empty", "")
    };
    let kept = with_game(&["--version"]).run_once();
    let absolute = kept.path(r"games\main.f");
    let verbatim = absolute.canonicalize().unwrap();
    let full = [&absolute, &verbatim].map(|it| it.to_str().unwrap());
    for path in [
        r"games\main.f",
        "games/main.f",
        r".\games\main.f",
        full[0],
        full[1],
    ] {
        for options in [&[][..], &["--dir", "other"]] {
            let ran = with_game(&[options, &[path]].concat()).run_once();
            assert_eq!(ran.ends(1, &format!("{path}:1:")).stdout, "1 2 ");
        }
    }
}

#[test]
fn an_attached_image_can_be_listed_but_not_changed() {
    let made = mp64(&["disk", "new", "a.img"]).run_once().ends(0, "");
    let image = made.path("a.img");
    let _machine = Machine::builder().disk(&image).build().unwrap();
    let image = image.to_str().unwrap();
    mp64(&["disk", "ls", image]).run_once().ends(0, "");
    mp64(&["--disk", image]).run_once().ends(2, "in use");
}
