//! A disk is sound wherever the writing stops.

use std::collections::BTreeMap;
use std::io::{BufRead, BufReader};
use std::process::Stdio;
use std::thread::sleep;
use std::time::{Duration, Instant};

use mp64::Machine;
use mp64_fs::{FileType, Finding, Image};

use crate::support::{PRELUDE, Scratch, retry_while_locked};

/// Every file's content and every folder, of an image that passes its check.
fn sound_contents(bytes: &[u8]) -> BTreeMap<String, Vec<u8>> {
    let image = Image::from_bytes(bytes.to_vec()).unwrap();
    assert!(
        image
            .check()
            .iter()
            .all(|finding| matches!(finding, Finding::Leaked(_)))
    );
    let entry = |item: mp64_fs::Listed| match item.file_type {
        FileType::FOLDER => (item.path + "/", Vec::new()),
        _ => (item.path.clone(), image.read(&item.path).unwrap()),
    };
    image.list().into_iter().map(entry).collect()
}

/// Runs code on copies of an image, and stops the machine at chosen cycles.
struct Cutter<'a> {
    scratch: Scratch,
    before: &'a [u8],
    code: String,
}

impl Cutter<'_> {
    /// The cycle at which the machine stopped, and the image then.
    fn cut(&self, cycles: u64) -> (u64, Vec<u8>) {
        self.scratch.write("disk.img", self.before);
        let builder = Machine::builder()
            .disk(self.scratch.image())
            .max_cycles(cycles);
        let mut machine = retry_while_locked(|| builder.clone().build());
        let outcome = machine.eval(&self.code);
        assert!(
            matches!(outcome, Ok(_) | Err(mp64::Error::CycleLimit(_))),
            "{outcome:?}"
        );
        (
            machine.stats().cycles.min(cycles),
            self.scratch.image_bytes(),
        )
    }

    /// Adds the image after each sector write between two cuts, by bisection.
    fn collect(&self, from: &(u64, Vec<u8>), to: &(u64, Vec<u8>), images: &mut Vec<Vec<u8>>) {
        let sectors = from.1.chunks(512).zip(to.1.chunks(512));
        // The superblock and the bitmap are written twice, and may seem unchanged.
        let changed = sectors.filter(|(old, new)| old != new).count();
        if changed == 1 && to.0 - from.0 < 20 {
            images.push(to.1.clone());
        } else if changed > 0 {
            let middle = self.cut(from.0.midpoint(to.0));
            self.collect(from, &middle, images);
            self.collect(&middle, to, images);
        }
    }
}

/// Checks that the host and the guest both find the old files or the new after each write.
fn survives_every_cut(before: &[u8], code: &str) -> Vec<u8> {
    let code = format!("{PRELUDE} {code}");
    let cutter = Cutter {
        scratch: Scratch::new(15),
        before,
        code,
    };
    let end = cutter.cut(100_000_000);
    let mut images = Vec::new();
    cutter.collect(&(1, before.to_vec()), &end, &mut images);
    let states = [sound_contents(before), sound_contents(&end.1)];
    assert_ne!(states[0], states[1]);
    for (index, image) in images.iter().enumerate() {
        let mut found = sound_contents(image);
        assert!(states.contains(&found), "write {index} of {}", cutter.code);

        cutter.scratch.write("disk.img", image);
        cutter.scratch.on_disk().eval("MKDIR later");
        found.insert("later/".into(), Vec::new());
        assert_eq!(
            sound_contents(&cutter.scratch.checked_image().into_bytes()),
            found
        );
    }
    end.1
}

fn changes_survive_in_slot(slot: usize) {
    let mut image = Image::new(48).unwrap();
    image.write("other", b"other").unwrap();
    (1..slot).for_each(|n| image.create_folder(&format!("d{n}")).unwrap());
    let mut image = image.into_bytes();
    for code in [
        r#"S" a-long-name-of-23-bytes" make 'a' 600 THIRD put-many THROW close"#,
        "RENAME a-long-name-of-23-bytes d1/a",
        r#"S" d1/a" open 'b' 5 THIRD put-many THROW close"#,
        r#"S" d1/a" open 600. THIRD REPOSITION-FILE THROW 'c' 600 THIRD put-many THROW close"#,
        "RENAME d1/a other",
        "RMFILE other",
    ] {
        image = survives_every_cut(&image, code);
    }
}

#[test]
fn guest_writes_survive_a_cut_anywhere() {
    changes_survive_in_slot(2);
}

#[test]
fn so_do_those_to_an_entry_that_lies_across_two_sectors() {
    changes_survive_in_slot(10);
}

const KILLS: u32 = 200;

/// Version `n` of a file: its length and its bytes both tell `n`.
fn version(n: u64) -> Vec<u8> {
    n.to_le_bytes().repeat(1 + n as usize * 37 % 400)
}

fn version_of(content: &[u8]) -> u64 {
    let n = u64::from_le_bytes(content[..8].try_into().unwrap());
    assert!(content == version(n));
    n
}

/// The file `a` is in a slot that lies across two sectors.
fn scratch_with_versions() -> Scratch {
    let scratch = Scratch::new(64);
    scratch.put("1/2/3/4/5/6/7/8/9/b", version(0));
    scratch.put("a", version(0));
    scratch
}

#[test]
fn a_killed_guest_loses_nothing_that_it_closed() {
    let code = format!(
        r#"{PRELUDE}
        : save {{: n name u :}}  name u make  n PAD !
           n 37 * 400 MOD 1+ 0 DO PAD 8 THIRD WRITE-FILE THROW LOOP close ;
        : work  S" a" SLURP-FILE DROP @ BEGIN 1+
           DUP S" a" save  DUP 0 <# #S #> STDERR WRITE-LINE THROW
           DUP S" new" save  S" new" S" 1/2/3/4/5/6/7/8/9/b" RENAME-FILE THROW AGAIN ;  work"#
    );
    let scratch = scratch_with_versions();
    for kill in 0..KILLS {
        let mut command = scratch.command(&["--disk", "disk.img", "--timeout", "60", "-e", &code]);
        let mut child = command
            .stdin(Stdio::null())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let mut lines = BufReader::new(child.stderr.take().unwrap()).lines();
        let first: u64 = lines.next().unwrap().unwrap().parse().unwrap();
        sleep(Duration::from_micros(40) * kill);
        child.kill().unwrap();
        child.wait().unwrap();
        // The last line may be cut short, and then tells less.
        let closed = lines
            .map(|line| line.unwrap().parse().unwrap())
            .fold(first, u64::max);
        let files = sound_contents(&scratch.image_bytes());
        assert!((closed..=closed + 1).contains(&version_of(&files["a"])));
        assert!(version_of(&files["1/2/3/4/5/6/7/8/9/b"]) <= closed);
    }
}

#[test]
fn a_killed_put_leaves_the_old_file_or_the_new() {
    let scratch = scratch_with_versions();
    let put = |n: u32| {
        scratch.write("a", version(n.into()));
        scratch
            .command(&["disk", "put", "disk.img", "a"])
            .spawn()
            .unwrap()
    };
    let start = Instant::now();
    put(0).wait().unwrap();
    let whole = start.elapsed();
    let mut stored = 0;
    for kill in 1..=KILLS {
        let mut child = put(kill);
        sleep(whole.min(Duration::from_millis(20)) * kill / KILLS);
        child.kill().unwrap();
        child.wait().unwrap();
        let found = version_of(&sound_contents(&scratch.image_bytes())["a"]);
        assert!([stored, kill.into()].contains(&found));
        stored = found;
    }
}
