//! The options of a run.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::builder::{OsStringValueParser, PathBufValueParser, TypedValueParser};
use clap::{Arg, ArgMatches, Args, ValueEnum, ValueHint, value_parser};
use mp64::{Builder, Error};

use crate::display::{MAX_FPS, MAX_SCALE};
use crate::network::NetworkOptions;
use crate::states::StateOptions;

#[derive(Args)]
pub struct Options {
    /// Forth source to run, or an argument for it to take; `-` is standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::AnyPath, allow_negative_numbers = true)]
    #[arg(value_parser = OsStringValueParser::new().map(PathBuf::from))]
    pub files: Vec<PathBuf>,
    /// Evaluate CODE; files and -e run in the order given
    #[arg(short, long, value_name = "CODE", allow_hyphen_values = true)]
    pub eval: Vec<OsString>,
    /// The same as FILE
    #[arg(long, value_name = "FILE", hide = true)]
    forth: Vec<PathBuf>,
    /// Stay at the prompt afterwards
    #[arg(short, long)]
    pub interactive: bool,
    /// Run again when a source file that was loaded changes
    #[arg(long, conflicts_with_all = ["debug", "record"])]
    pub watch: bool,
    /// What an exported disk or executable plays, before any other job.
    #[arg(skip)]
    pub exported: Option<mp64_export::Program>,
    /// Whether its random numbers are to differ from the last time.
    #[arg(skip)]
    pub varies: bool,
    /// Run a program written for Gforth: load gforth.f first, and use the real clock
    #[arg(long, conflicts_with = "bios")]
    pub gforth: bool,

    /// Attach an MP64FS image, to read and write
    #[arg(
        help_heading = "Files",
        long,
        visible_alias = "storage",
        value_name = "IMAGE"
    )]
    pub disk: Option<PathBuf>,
    /// Work in a host folder, to read and write
    #[arg(help_heading = "Files", long, value_name = "FOLDER", value_hint = ValueHint::DirPath)]
    pub dir: Option<PathBuf>,

    /// Show the screen
    #[arg(help_heading = "Display", long, value_name = "WHERE")]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "window")]
    pub display: Option<Display>,
    /// Window pixels for each of the guest's
    #[arg(
        help_heading = "Display",
        long,
        visible_alias = "scale",
        value_name = "N"
    )]
    #[arg(default_value_t = 2, value_parser = value_parser!(u32).range(1..=MAX_SCALE.into()))]
    pub display_scale: u32,
    /// The most pictures a second to show or record [default: 30, and each flip in a window]
    #[arg(help_heading = "Display", long, value_name = "N")]
    #[arg(value_parser = value_parser!(u32).range(1..=MAX_FPS.into()))]
    pub display_fps: Option<u32>,
    /// Save the last frame as .png or .ppm
    #[arg(help_heading = "Display", long, value_name = "FILE")]
    #[arg(value_parser = output_path(&["png", "ppm"]))]
    pub screenshot: Option<PathBuf>,
    /// Save the screen as an animation
    #[arg(help_heading = "Display", long, value_name = "FILE.gif")]
    #[arg(value_parser = output_path(&["gif"]))]
    pub record: Option<PathBuf>,
    /// Save the sound
    #[arg(help_heading = "Display", long, value_name = "FILE.wav")]
    #[arg(value_parser = output_path(&["wav"]))]
    pub record_sound: Option<PathBuf>,
    /// Keep the sound from the speakers, which otherwise come with --display
    #[arg(help_heading = "Display", long)]
    pub mute: bool,

    /// Boot another ROM, or assembly source (.asm, .s) for one
    #[arg(help_heading = "Machine", long, value_name = "FILE")]
    pub bios: Option<PathBuf>,
    /// What executes the instructions [default: jit where there is one]
    #[arg(help_heading = "Machine", long)]
    pub engine: Option<Engine>,
    /// Where time comes from [default: real with a terminal, a display or a network]
    #[arg(help_heading = "Machine", long)]
    pub clock: Option<Clock>,
    /// Cores, 1 to 4
    #[arg(help_heading = "Machine", long, value_name = "N", default_value_t = 1)]
    pub cores: u32,
    /// External RAM
    #[arg(help_heading = "Machine", long, value_name = "MIB")]
    #[arg(default_value_t = Builder::DEFAULT_EXTMEM)]
    pub extmem: u32,
    /// RAM at address 0, for another ROM [default: 1024]
    #[arg(
        help_heading = "Machine",
        long,
        value_name = "KIB",
        hide_short_help = true
    )]
    pub ram: Option<u32>,
    /// Video RAM [default: 4]
    #[arg(
        help_heading = "Machine",
        long,
        value_name = "MIB",
        hide_short_help = true
    )]
    pub vram: Option<u32>,

    #[command(flatten)]
    pub network: NetworkOptions,

    #[command(flatten)]
    pub states: StateOptions,

    /// Stop after N cycles, with status 124
    #[arg(help_heading = "Limits and measurement", long, value_name = "N")]
    pub max_cycles: Option<u64>,
    /// Stop after this long, with status 124
    #[arg(help_heading = "Limits and measurement", long, value_name = "SECONDS")]
    #[arg(value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Print instructions, cycles, seconds and MIPS on standard error
    #[arg(help_heading = "Limits and measurement", long)]
    pub stats: bool,

    /// Start in the monitor, and return there at errors and on Ctrl-C
    #[arg(help_heading = "Debugging", long)]
    pub debug: bool,
    /// List each instruction on standard error, or only those while WORD runs
    #[arg(help_heading = "Debugging", long, value_name = "WORD")]
    #[arg(num_args = 0..=1, require_equals = true)]
    pub trace: Option<Option<String>>,
    /// Print the cycles of each Forth word on standard error
    #[arg(help_heading = "Debugging", long, value_name = "HOW")]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "sampled")]
    pub profile: Option<Profiling>,
    /// Write the profile as folded stacks, for a flame graph
    #[arg(help_heading = "Debugging", long, value_name = "FILE")]
    #[arg(value_parser = output_path(&[]))]
    pub folded: Option<PathBuf>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Profiling {
    /// By samples, once the run is no longer short
    Sampled,
    /// Every cycle and call, at a hundredth of the speed or less
    Exact,
}

/// The options of the original Megapad-64 emulator that have no meaning here: the name, the one
/// value that asks for nothing, and what to say about any other.
const UNSUPPORTED: [(&str, Option<&str>, &str); 9] = [
    (
        "clusters",
        Some("0"),
        "mp64 has only full cores; see --cores",
    ),
    ("lanes", Some("auto"), "the cores take turns on one thread"),
    ("headless", None, "the console is standard input and output"),
    (
        "headless-port",
        None,
        "the console is standard input and output",
    ),
    ("connect", None, "the console is standard input and output"),
    ("load", None, "use --bios FILE"),
    ("run", None, "use --bios FILE"),
    ("assemble", None, "use mp64 asm SOURCE -o ROM"),
    ("listing", None, "see mp64 asm --help"),
];

/// Hidden options that exist to be refused with a reason.
pub fn unsupported() -> impl Iterator<Item = Arg> {
    UNSUPPORTED.into_iter().map(|(name, ..)| {
        let option = Arg::new(name).long(name).hide(true);
        option.num_args(0..=1).default_missing_value("")
    })
}

pub fn refuse_unsupported(matches: &ArgMatches) -> Result<(), Error> {
    for (name, harmless, advice) in UNSUPPORTED {
        let value = matches.get_one::<String>(name).map(String::as_str);
        if value.is_some() && value != harmless {
            return Err(Error::Setup(format!("--{name} is not supported: {advice}")));
        }
    }
    Ok(())
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Display {
    Window,
    Terminal,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Engine {
    Jit,
    Interp,
}

impl From<Engine> for mp64::Engine {
    fn from(engine: Engine) -> Self {
        match engine {
            Engine::Jit => Self::Jit,
            Engine::Interp => Self::Interpreter,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Clock {
    Virtual,
    Real,
    Paced,
}

impl Options {
    /// The files to run, under either spelling.
    pub fn sources(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().chain(&self.forth).map(PathBuf::as_path)
    }
}

pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    let extension = path.extension().unwrap_or_default();
    extensions
        .iter()
        .any(|it| extension.eq_ignore_ascii_case(it))
}

/// Refuses before the run what could only fail after it. With no extensions, any will do.
pub fn output_path(extensions: &'static [&str]) -> impl TypedValueParser<Value = PathBuf> {
    PathBufValueParser::new().try_map(|path| {
        let folder = path.with_file_name(".");
        if !extensions.is_empty() && !has_extension(&path, extensions) {
            Err(format!(
                "the name must end in .{}",
                extensions.join(" or .")
            ))
        } else if !folder.is_dir() {
            Err("its folder does not exist".into())
        } else {
            Ok(path)
        }
    })
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds| seconds > 0.0);
    let duration = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("expected a number of seconds above 0")
}
