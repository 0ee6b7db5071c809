//! The pictures in the manual are the snapshots of frames. `INSTA_UPDATE=always` rewrites them.

use std::path::PathBuf;
use std::{env, fs};

use mp64::Machine;

use super::Picture;

pub fn docs() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../docs")
}

pub fn encode(width: u32, height: u32, color: png::ColorType, pixels: &[u8]) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, height);
    encoder.set_color(color);
    encoder.set_compression(png::Compression::High);
    encoder
        .write_header()
        .unwrap()
        .write_image_data(pixels)
        .unwrap();
    file
}

/// Compares the screen's pixels with those of a picture in `docs/images`.
#[track_caller]
pub fn assert_shows(machine: &Machine, name: &str) {
    let (frame, path) = (machine.frame().unwrap(), docs().join("images").join(name));
    let (width, height) = (frame.width(), frame.height());
    if fs::read(&path).is_ok_and(|file| Picture::decode(&file) == frame.clone().into()) {
        return;
    }
    let update = env::var("INSTA_UPDATE").is_ok_and(|it| it == "always");
    let path = if update {
        path
    } else {
        PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name)
    };
    fs::write(
        &path,
        encode(width, height, png::ColorType::Rgba, frame.rgba()),
    )
    .unwrap();
    assert!(
        update,
        "the screen differs from {name}; see {}",
        path.display()
    );
}
