//! The jobs as they are saved. Restoring one does not admit the guest to its folder.

use serde::{Deserialize, Serialize};

use super::{Jobs, Queued};
use crate::host::stored::{Name, Text};
use crate::job::Work;

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct SavedJobs {
    queue: Vec<SavedJob>,
    named: Vec<(Name, Name)>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct SavedJob {
    work: SavedWork,
    arguments: Vec<Name>,
    path: Option<Name>,
    seen: bool,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
enum SavedWork {
    Text(String, Text),
    File(Name, Text),
    Script,
    Repl,
    Refusal(Name, String),
}

impl Jobs {
    pub fn saved(&self) -> SavedJobs {
        let queue = self.queue.iter().map(|job| SavedJob {
            work: match job.work.clone() {
                Work::Text { name, text } => SavedWork::Text(name, text),
                Work::File { path, text } => SavedWork::File(Name::of(path), text),
                Work::Script => SavedWork::Script,
                Work::Repl => SavedWork::Repl,
                Work::Refusal { path, cause } => SavedWork::Refusal(Name::of(path), cause),
            },
            arguments: job.arguments.iter().map(Name::of).collect(),
            path: job.path.as_ref().map(Name::of),
            seen: job.seen,
        });
        let named = self
            .named
            .iter()
            .map(|it| (Name::of(&it.0), Name::of(&it.1)));
        SavedJobs {
            queue: queue.collect(),
            named: named.collect(),
        }
    }
}

impl SavedJobs {
    pub fn is_empty(&self) -> bool {
        self.queue.is_empty()
    }

    pub fn restored(&self) -> Jobs {
        let queue = self.queue.iter().map(|job| Queued {
            work: match job.work.clone() {
                SavedWork::Text(name, text) => Work::Text { name, text },
                SavedWork::File(path, text) => Work::File {
                    path: path.get(),
                    text,
                },
                SavedWork::Script => Work::Script,
                SavedWork::Repl => Work::Repl,
                SavedWork::Refusal(path, cause) => Work::Refusal {
                    path: path.get(),
                    cause,
                },
            },
            arguments: job.arguments.iter().map(Name::get).collect(),
            path: job.path.as_ref().map(Name::get),
            seen: job.seen,
        });
        let named = self.named.iter().map(|it| (it.0.get(), it.1.get()));
        Jobs {
            queue: queue.collect(),
            named: named.collect(),
        }
    }
}
