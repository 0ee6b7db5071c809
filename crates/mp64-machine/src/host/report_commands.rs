//! The commands with which the guest describes an uncaught error.

use mp64_isa::map::host::{ERROR_BEGIN, ERROR_CALL, ERROR_HINT, ERROR_SOURCE};
use serde::{Deserialize, Serialize};

use super::{Call, MAX_TEXT, Outcome};
use crate::outside::FileSystem;
use crate::{Position, Report};

/// How many positions and hints a report keeps.
const MAX_NOTES: usize = 128;

/// How many running words a report keeps.
const MAX_CALLS: usize = 4096;

pub fn serve(command: u8, call: &Call, report: &mut Report, files: &dyn FileSystem) -> Outcome {
    match command {
        ERROR_BEGIN => {
            *report = Report::default();
            report.code = call.argument(0) as i64;
            // Even a garbled message must leave the reader something.
            report.message = format!("exception {}", report.code);
            report.message = call.message(1)?;
        }
        ERROR_SOURCE if report.positions.len() < MAX_NOTES => {
            let file = files.spell(&call.message(0)?);
            let text = call.clipped(3, MAX_TEXT).unwrap_or_default();
            let [line, offset, width] = [2, 5, 6].map(|index| call.argument(index));
            let position = Position::new(file, line, text, offset, width);
            report.positions.push(position);
        }
        ERROR_CALL if report.calls.len() < MAX_CALLS => report.calls.push(call.message(0)?),
        ERROR_HINT if report.hints.len() < MAX_NOTES => report.hints.push(call.message(0)?),
        _ => {}
    }
    Ok(())
}

/// A report that the guest is in the middle of.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct SavedReport {
    code: i64,
    message: String,
    /// The file, line, column, length and text of each.
    positions: Vec<(String, u64, u32, u32, String)>,
    calls: Vec<String>,
    hints: Vec<String>,
}

impl SavedReport {
    pub fn of(report: &Report) -> Self {
        let report = report.clone();
        let fields = |it: Position| {
            (
                it.file,
                it.line,
                it.column as u32,
                it.length as u32,
                it.text,
            )
        };
        Self {
            code: report.code,
            message: report.message,
            positions: report.positions.into_iter().map(fields).collect(),
            calls: report.calls,
            hints: report.hints,
        }
    }

    pub fn restored(&self) -> Report {
        let saved = self.clone();
        let position = |(file, line, column, length, text): (_, _, u32, u32, String)| Position {
            file,
            line,
            column: (column as usize).clamp(1, text.len() + 1),
            length: (length as usize).min(text.len()),
            text,
        };
        Report {
            code: saved.code,
            message: saved.message,
            positions: saved.positions.into_iter().map(position).collect(),
            calls: saved.calls,
            hints: saved.hints,
        }
    }
}
