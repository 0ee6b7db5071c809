//! Files that the release wrote.

use super::user::User;

const BLOCKS: &str = "42 the second block";

#[test]
fn its_disk_image_is_sound_and_can_be_read_and_changed() {
    let user = User::with("data");
    user.runs("disk check disk.img").ends(0);
    user.runs("disk ls disk.img").mentions("lib/greet.f");
    user.runs("disk get disk.img scores.txt")
        .prints("ada 120\n");
    let greet = "--disk disk.img -e `REQUIRE lib/greet.f GREET`";
    user.runs(greet).prints("hello");
    user.runs("--disk disk.img -e `1 LOAD`").prints(BLOCKS);

    let change =
        r#"S" scores.txt" R/W OPEN-FILE THROW  DUP S" bob" ROT WRITE-FILE THROW  CLOSE-FILE"#;
    user.runs(&format!("--disk disk.img -e `{change} .`"))
        .prints("0 ");
    user.runs("disk get disk.img scores.txt")
        .prints("bob 120\n");
    user.runs("disk check disk.img").ends(0);
}

#[test]
fn its_block_file_loads() {
    User::with("data").runs("-e `1 LOAD`").prints(BLOCKS);
}

#[test]
fn its_rom_boots() {
    let user = User::with("data");
    user.runs("--bios hello.rom").prints("Hello\n");
}

#[test]
fn assembly_source_gives_the_same_bytes() {
    let user = User::with("data");
    for name in ["hello", "instructions"] {
        user.runs(&format!("asm {name}.asm -o again.rom")).ends(0);
        assert_eq!(user.read("again.rom"), user.read(&format!("{name}.rom")));
    }
}

#[test]
fn its_sprite_source_loads() {
    let ran = User::with("data").runs("gem.f -e `gem GFX-SIZE . .`");
    ran.prints("2 2 ");
}
