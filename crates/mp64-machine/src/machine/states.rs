//! Saving a whole machine, and loading it again.

use std::io;

use mp64_core::memory::Copier;

use super::{Machine, State};
use crate::error::describe;
use crate::saved_state::Body;
use crate::seal::{self, Seal};
use crate::{Error, SavedState};

impl Machine {
    /// The whole machine, wherever it is in its work, for [`SavedState::from_bytes`]. It leaves out
    /// what is the host's: files, the disk, the store, and output that has not been taken.
    ///
    /// ```
    /// use mp64_machine::{Machine, SavedState};
    ///
    /// let mut machine = Machine::new()?;
    /// machine.eval(": square dup * ;")?;
    /// let state = SavedState::from_bytes(&machine.save_state()?)?;
    /// assert_eq!(Machine::builder().resume(&state)?.eval("7 square .")?, "49 ");
    /// # Ok::<(), mp64_machine::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the disk cannot be read, of which the state has a checksum.
    pub fn save_state(&mut self) -> Result<Vec<u8>, Error> {
        let mut host = self.host.saved();
        self.journal
            .iter()
            .for_each(|it| host.type_ahead(&it.lobby.typed()));
        let system_disk = match self.system.board.devices.system_disk.medium_mut() {
            Some(disk) => {
                let size = seal::size_of_disk(&**disk);
                seal::read_disk(&mut **disk, 0, size).map_err(unreadable)?
            }
            None => Vec::new(),
        };
        let body = Body {
            cores: self.system.cpus().count(),
            memory: Copier::default().copy(&self.system.board.memory).save(),
            system: self.system.save(),
            run: self.saved_run(),
            packed_system_disk: lz4_flex::compress_prepend_size(&system_disk),
            disk: self.seal_disk()?,
            files: self.host.seal_files(&host),
            host,
        };
        Ok(body.to_bytes())
    }

    /// Goes on from a state of a machine with the same cores, memory and attached devices; for any
    /// other there is [`Builder::resume`](crate::Builder::resume). A program that had exited is
    /// over, and the machine takes new jobs.
    ///
    /// # Errors
    /// [`Error::State`] if it does not fit, or if the disk or an open file is not as it was, or is
    /// out of this machine's reach. Nothing has changed then.
    pub fn load_state(&mut self, state: &SavedState) -> Result<(), Error> {
        let (body, refuse) = (&state.body, |cause: &str| Err(Error::State(cause.into())));
        if self.is_replaying() || self.journal.as_ref().is_some_and(|it| it.setup.is_some()) {
            return refuse("no state can be loaded while input is recorded or replayed");
        }
        match (body.disk, self.seal_disk()?) {
            (then, now) if then == now => {}
            (None, _) => return refuse("the state was saved without a disk"),
            (_, None) => return refuse("the state needs the disk that it was saved with"),
            _ => return refuse("the disk has changed since the state was saved"),
        }
        let files = self.host.reopen_sealed_files(&body.host, &body.files)?;
        let restored = self.put_back(&state.memory, &body.system, &body.run);
        restored.map_err(|cause| Error::State(format!("the state does not fit: {cause}")))?;

        self.host.restore(&body.host, files);
        self.host.deeds.note_start();
        let system_disk = Box::new(state.system_disk.clone());
        *self.system.board.devices.system_disk.medium_mut() = Some(system_disk);
        if let Some(journal) = &mut self.journal {
            *journal = Default::default();
        }
        if body.run.has_exited() {
            self.host.cancel_jobs();
            (self.state, self.host.working) = (State::Running, false);
        }
        Ok(())
    }

    /// Whether the job in hand is a [REPL](crate::Job::repl).
    pub fn is_at_prompt(&self) -> bool {
        self.host.working && self.host.at_prompt
    }

    fn seal_disk(&mut self) -> Result<Option<Seal>, Error> {
        let disk = self.system.board.devices.disk.medium_mut().as_mut();
        let seal = disk.map(|disk| Seal::of_disk(&mut **disk));
        seal.transpose().map_err(unreadable)
    }
}

fn unreadable(cause: io::Error) -> Error {
    Error::State(format!("the disk cannot be read: {}", describe(&cause)))
}
