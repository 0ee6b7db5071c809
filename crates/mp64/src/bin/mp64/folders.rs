//! Where the command keeps things from one run to the next.

use std::env;
use std::path::PathBuf;

fn named_by(variable: &str) -> Option<PathBuf> {
    (env::var_os(variable).map(PathBuf::from)).filter(|path| path.is_absolute())
}

/// For what the user would miss: saved data.
pub fn data() -> Option<PathBuf> {
    let folder = named_by("APPDATA").filter(|_| cfg!(windows));
    Some(folder.or_else(dirs::data_dir)?.join("mp64"))
}

/// For what the user could do without, such as the history.
pub fn state() -> Option<PathBuf> {
    let folder = named_by("XDG_STATE_HOME").or_else(|| match cfg!(windows) {
        true => named_by("LOCALAPPDATA"),
        false => Some(env::home_dir()?.join(".local/state")),
    });
    Some(folder?.join("mp64"))
}
