//! Folders and images to work in, and short ways to run Forth and the command there.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use mp64::{Builder, Engine, Error, Machine, Report};
use mp64_fs::{Image, ImageFile};
use tempfile::TempDir;

/// Words that most tests want.
pub const PRELUDE: &str = r#"
    : make ( name u -- file ) R/W CREATE-FILE THROW ;
    : open ( name u -- file ) R/W OPEN-FILE THROW ;
    : close ( file -- ) CLOSE-FILE THROW ;
    : put ( text u name u -- ) make DUP >R WRITE-FILE THROW R> close ;
    : show ( name u -- ) SLURP-FILE TYPE ;
    : put-many ( char n file -- ior ) >R DUP ALLOCATE THROW SWAP ROT >R 2DUP R> FILL R> WRITE-FILE ;"#;

/// A temporary folder that holds the folder `dir` and the image `disk.img`.
pub struct Scratch(TempDir);

impl Scratch {
    pub fn new(sectors: usize) -> Self {
        let scratch = Scratch(tempfile::tempdir().unwrap());
        fs::create_dir(scratch.path("dir")).unwrap();
        Image::new(sectors)
            .unwrap()
            .save(scratch.image(), false)
            .unwrap();
        scratch
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn image(&self) -> PathBuf {
        self.path("disk.img")
    }

    pub fn image_bytes(&self) -> Vec<u8> {
        fs::read(self.image()).unwrap()
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn put(&self, name: &str, content: impl AsRef<[u8]>) {
        let file = retry_while_locked(|| ImageFile::open(self.image()));
        file.update(|image| image.write(name, content.as_ref()))
            .unwrap();
    }

    /// The image, in which nothing may be amiss.
    pub fn checked_image(&self) -> Image {
        let image = Image::load(self.image()).unwrap();
        assert_eq!(image.check(), []);
        image
    }

    pub fn in_folder(&self) -> Forth {
        Forth::new(Machine::builder().folder(self.path("dir")))
    }

    pub fn on_disk(&self) -> Forth {
        Forth::new(Machine::builder().disk(self.image()))
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_mp64"));
        command.current_dir(self.0.path()).args(arguments);
        command
    }

    /// The exit status, standard output and standard error.
    pub fn run(&self, arguments: &[&str]) -> (i32, String, String) {
        let output = self.command(arguments).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        (
            output.status.code().unwrap(),
            text(output.stdout),
            text(output.stderr),
        )
    }
}

/// A child that another test is starting holds a copy of our descriptors, and so our last lock,
/// for a moment.
pub fn retry_while_locked<T, E: ToString>(attempt: impl Fn() -> Result<T, E>) -> T {
    for _ in 0..500 {
        match attempt().map_err(|error| error.to_string()) {
            Err(error) if error.contains("in use") => {
                std::thread::sleep(std::time::Duration::from_millis(10));
            }
            outcome => return outcome.unwrap(),
        }
    }
    panic!("the image stays locked");
}

pub struct Forth(pub Machine);

impl Forth {
    pub fn new(builder: Builder) -> Self {
        let builder = builder.max_cycles(2_000_000_000);
        let mut forth = Forth(retry_while_locked(|| builder.clone().build()));
        forth.eval(PRELUDE);
        forth
    }

    #[track_caller]
    pub fn eval(&mut self, code: &str) -> String {
        match self.0.eval(code) {
            Ok(output) => output,
            Err(error) => panic!("{error}"),
        }
    }

    #[track_caller]
    pub fn check(&mut self, code: &str, expected: &str) {
        assert_eq!(self.eval(code).trim_end(), expected, "{code}");
    }

    #[track_caller]
    pub fn report(&mut self, code: &str) -> Report {
        match self.0.eval(code) {
            Err(Error::Forth(report)) => *report,
            other => panic!("{code}: {other:?}"),
        }
    }

    #[track_caller]
    pub fn refuses(&mut self, code: &str, cause: &str) {
        let message = self.report(code).message;
        assert!(message.contains(cause), "{code}: {message}");
    }
}

/// Runs a test in a host folder and on a disk that hold these files, under every engine.
pub fn on_each_volume(files: &[(&str, &str)], test: impl Fn(&mut Forth)) {
    for &engine in Engine::available() {
        let scratch = Scratch::new(2048);
        for (name, text) in files {
            scratch.write(&format!("dir/{name}"), text);
        }
        let image = retry_while_locked(|| ImageFile::open(scratch.image()));
        image
            .update(|image| image.pack(&scratch.path("dir"), None))
            .unwrap();
        let builder = Machine::builder().engine(engine);
        for builder in [
            builder.clone().folder(scratch.path("dir")),
            builder.disk(scratch.image()),
        ] {
            println!("{builder:?}");
            test(&mut Forth::new(builder));
        }
        scratch.checked_image();
    }
}
