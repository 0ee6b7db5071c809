//! The commands with which the guest describes an uncaught error.

use mp64_isa::map::host::{ERROR_BEGIN, ERROR_CALL, ERROR_HINT, ERROR_SOURCE};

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
