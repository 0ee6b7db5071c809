//! A program as an MP64FS image: its files under their own paths, and a manifest.

use mp64_fs::{FileType, Image, SECTOR_BYTES};

use crate::{Error, Program, manifest};

const MANIFEST: &str = "mp64.export";

/// The superblock, the larger bitmap and the directory.
const SECTORS_BEFORE_DATA: usize = 15;

/// Where the disk keeps the nth file whose own path it cannot have.
fn stand_in(number: usize) -> String {
    format!("{MANIFEST}.{number}")
}

fn fits_disk(path: &str) -> bool {
    let trial = Image::new(SECTORS_BEFORE_DATA).and_then(|mut image| image.write(path, &[]));
    trial.is_ok() && !path.starts_with(MANIFEST)
}

impl Program {
    /// The most that a disk can have.
    pub const MAX_BYTES: usize = 4 << 20;

    /// The smallest disk that holds it. The same program gives the same bytes.
    pub fn to_disk(&self) -> Result<Vec<u8>, Error> {
        let (mut stored, mut moved) = (Vec::new(), Vec::new());
        for (path, content) in &self.files {
            if fits_disk(path) {
                stored.push((path.clone(), content.as_slice()));
            } else {
                stored.push((stand_in(moved.len()), content));
                moved.push(path.as_str());
            }
        }
        let manifest = manifest::write(self, &moved);
        stored.insert(0, (MANIFEST.into(), manifest.as_bytes()));

        let lengths = stored.iter().map(|(_, content)| content.len().max(1));
        let data: usize = lengths.map(|it| it.div_ceil(SECTOR_BYTES)).sum();
        let mut image =
            Image::new((SECTORS_BEFORE_DATA + data).min(Self::MAX_BYTES / SECTOR_BYTES))?;
        for (path, content) in stored {
            image.write(&path, content)?;
        }
        Ok(image.into_bytes())
    }

    /// Reads a disk, and checks each file against its CRC.
    pub fn from_disk(bytes: Vec<u8>) -> Result<Self, Error> {
        let image = Image::from_bytes(bytes)?;
        let (mut program, moved) = match image.read(MANIFEST) {
            Err(mp64_fs::Error::NotFound(_)) => return Err(Error::NotExported),
            manifest => manifest::read(&manifest?)?,
        };
        for entry in image.list() {
            let is_file = ![FileType::FOLDER, FileType::LINK].contains(&entry.file_type);
            if is_file && entry.path != MANIFEST {
                let content = image.read(&entry.path)?;
                program.files.insert(entry.path, content);
            }
        }
        let lacking = |path: &str| Error::Damaged(format!("it lacks {path:?}"));
        let mut restored = Vec::new();
        for (number, path) in moved.into_iter().enumerate() {
            let content = program.files.remove(&stand_in(number));
            let content = content.ok_or_else(|| lacking(&path))?;
            restored.push((path, content));
        }
        program.files.extend(restored);
        match &program.file {
            Some(path) if !program.files.contains_key(path) => Err(lacking(path)),
            _ => program.volume().map(|_| program),
        }
    }
}
