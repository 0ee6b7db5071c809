//! `mp64 disk`: MP64FS images from the host's side.

use std::fmt::Write;
use std::fs::File;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use clap::Subcommand;
use mp64_fs::{DEFAULT_SECTORS, Error, FileType, Image, ImageFile, SECTOR_BYTES};

use crate::console::print;
use crate::status::{self, FAILED, Outcome, Stop, UNUSABLE};
use crate::tool_output::save;

pub const EXAMPLES: &str = "\
Examples:
  mp64 disk new work.img
  mp64 disk put work.img game.f games/snake.f
  mp64 disk pack work.img src           copy in all that src holds
  mp64 --disk work.img                  work in it at the prompt
  mp64 disk get work.img scores.txt     print a file";

#[derive(Subcommand)]
pub enum Command {
    /// Create an empty image
    New {
        image: PathBuf,
        /// Its size in sectors of 512 bytes, 15 to 8192
        #[arg(long, value_name = "N", default_value_t = DEFAULT_SECTORS)]
        sectors: usize,
        /// Replace the file if it exists
        #[arg(long)]
        force: bool,
    },
    /// List every file and folder
    Ls { image: PathBuf },
    /// Copy a host file in, in place of any of that name
    Put {
        image: PathBuf,
        file: PathBuf,
        /// Its path in the image, or a folder that ends with /  [default: its own name]
        name: Option<String>,
    },
    /// Copy a file out
    Get {
        image: PathBuf,
        name: String,
        /// Where to write it [default: standard output]
        file: Option<PathBuf>,
        /// Copy it even if it does not match its CRC
        #[arg(long)]
        ignore_crc: bool,
    },
    /// Remove a file, a link or an empty folder
    Rm { image: PathBuf, name: String },
    /// Create a folder, and those on its way
    Mkdir { image: PathBuf, name: String },
    /// Copy in all that a host folder holds, creating the image if need be
    Pack { image: PathBuf, folder: PathBuf },
    /// Check the directory, the bitmap and each file's CRC
    Check {
        image: PathBuf,
        /// Reclaim leaked sectors, mend the bitmap and add missing CRCs
        #[arg(long)]
        repair: bool,
    },
}

pub fn run(command: &Command) -> Outcome {
    match command {
        Command::New {
            image,
            sectors,
            force,
        } => {
            let saved = Image::new(*sectors).and_then(|empty| empty.save(image, *force));
            saved.map_err(blame(image))
        }
        Command::Ls { image } => print(listing(&load(image)?).as_bytes()),
        Command::Put { image, file, name } => update(image, |disk| {
            disk.put(&name_in_image(file, name.as_deref()), file)
        }),
        Command::Get {
            image,
            name,
            file,
            ignore_crc,
        } => {
            let read = if *ignore_crc {
                Image::read_unchecked
            } else {
                Image::read
            };
            let content = read(&load(image)?, name).map_err(blame(image))?;
            match file {
                Some(file) => save(file, &content, std::slice::from_ref(image)),
                None => print(&content),
            }
        }
        Command::Rm { image, name } => update(image, |disk| disk.remove(name)),
        Command::Mkdir { image, name } => update(image, |disk| disk.create_folder(name)),
        Command::Pack { image, folder } if image.exists() => {
            update(image, |disk| disk.pack(folder, Some(image)))
        }
        Command::Pack { image, folder } => pack_new(image, folder).map_err(blame(image)),
        Command::Check { image, repair } => check(image, *repair),
    }
}

/// Creates an image of zeros, without a file system, unless something has that name.
pub fn create_blank_if_absent(path: &Path) -> Outcome {
    const BYTES: u64 = (DEFAULT_SECTORS * SECTOR_BYTES) as u64;
    match File::create_new(path) {
        Err(error) if error.kind() == ErrorKind::AlreadyExists => return Ok(()),
        file => (file.and_then(|file| file.set_len(BYTES))).map_err(Stop::at(path))?,
    }
    let name = path.to_string_lossy().replace(char::is_control, "?");
    let size = BYTES >> 20;
    status::inform(&format!(
        "note: created {name}, a blank image of {size} MiB"
    ));
    Ok(())
}

fn load(path: &Path) -> Outcome<Image> {
    Image::load(path).map_err(blame(path))
}

fn update<T>(path: &Path, change: impl FnOnce(&mut Image) -> Result<T, Error>) -> Outcome<T> {
    let updated = ImageFile::open(path).and_then(|file| file.update(change));
    updated.map_err(blame(path))
}

/// For `map_err`: names the image, unless a host file is at fault.
fn blame(image: &Path) -> impl Fn(Error) -> Stop {
    move |error| {
        let (status, advice) = match error {
            Error::Host { .. } => {
                return Stop::complaining(UNUSABLE, format_args!("error: {error}"));
            }
            Error::ImageExists => (UNUSABLE, "; --force replaces it"),
            Error::BadCrc(_) => (FAILED, "; disk get --ignore-crc copies it as it is"),
            _ if error.is_about_image() => (UNUSABLE, ""),
            _ => (FAILED, ""),
        };
        Stop::complaining(
            status,
            format_args!("error: {}: {error}{advice}", image.display()),
        )
    }
}

fn name_in_image(file: &Path, name: Option<&str>) -> String {
    let own_name = file.file_name().unwrap_or_default().display();
    match name.unwrap_or("/") {
        "/" => own_name.to_string(),
        folder if folder.ends_with('/') => format!("{folder}{own_name}"),
        name => name.to_owned(),
    }
}

/// The image has the usual size, or more if the folder needs it.
fn pack_new(path: &Path, folder: &Path) -> Result<(), Error> {
    let mut image = Image::new(Image::from_folder(folder)?.sectors().max(DEFAULT_SECTORS))?;
    image.pack(folder, None)?;
    image.save(path, false)
}

fn listing(image: &Image) -> String {
    let mut text = String::new();
    for item in image.list() {
        let (kind, size, path) = (item.file_type, item.size, item.path);
        _ = match item.target {
            Some(target) => writeln!(text, "{kind:8} {:7}  {path} -> {target}", ""),
            None if kind == FileType::FOLDER => writeln!(text, "{kind:8} {:7}  {path}/", ""),
            None => writeln!(text, "{kind:8} {size:7}  {path}"),
        };
    }
    text + &format!("{} bytes free\n", image.free_sectors() * SECTOR_BYTES)
}

fn check(path: &Path, repair: bool) -> Outcome {
    let (found, left) = if repair {
        update(path, |image| {
            let found = image.check();
            image.repair();
            Ok((found, image.check()))
        })?
    } else {
        let found = load(path)?.check();
        (found.clone(), found)
    };
    let (damage, notes): (Vec<_>, Vec<_>) =
        (found.iter()).partition(|finding| finding.is_damage() && left.contains(finding));
    let verdict = if repair {
        "repaired"
    } else {
        "harmless; --repair mends it"
    };
    let name = path.display();
    for note in notes {
        print(format!("{name}: {note} ({verdict})\n").as_bytes())?;
    }
    if damage.is_empty() {
        return print(format!("{name}: ok\n").as_bytes());
    }
    let lines: Vec<_> = damage
        .iter()
        .map(|it| format!("error: {name}: {it}"))
        .collect();
    Err(Stop::complaining(FAILED, lines.join("\n")))
}
