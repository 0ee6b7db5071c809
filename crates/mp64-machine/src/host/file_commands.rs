//! The commands for host files, from their arguments to their results.

use mp64_isa::map::host::*;

use super::{Call, Failure, Files, Outcome};

pub fn serve(command: u8, call: &mut Call, files: &mut Files) -> Outcome {
    let [file, position, third] = [0, 1, 2].map(|index| call.argument(index));
    match command {
        FILE_OPEN => call.answer([files.open(&call.path(0)?, third)?]),
        FILE_CLOSE => files.close(file)?,
        FILE_READ => {
            let bytes = files.read(file, position, call.bytes(2)?.len() as u64)?;
            let count = call.fill(2, &bytes)?;
            call.answer([count]);
        }
        FILE_WRITE => files.write(file, position, call.bytes(2)?)?,
        FILE_SIZE => call.answer([files.size(file)?]),
        FILE_RESIZE => files.resize(file, position)?,
        FILE_FLUSH => files.flush(file)?,
        FILE_NAME => {
            let length = call.fill_name(1, files.name(file)?.as_os_str())?;
            call.answer([length]);
        }
        PATH_STATUS => call.answer(files.status(&call.path(0)?)?),
        PATH_IDENTITY => {
            let length = call.fill_name(2, files.system.identity(&call.path(0)?)?.as_os_str())?;
            call.answer([length]);
        }
        PATH_DELETE => files.system.delete(&call.path(0)?)?,
        PATH_RENAME => files.system.rename(&call.path(0)?, &call.path(2)?)?,
        FOLDER_CREATE => files.system.create_folder(&call.path(0)?)?,
        FOLDER_ENTRY => {
            let entry = files.entry(&call.path(0)?, third)?;
            let (name, [kind, size]) = entry.unwrap_or_default();
            let length = call.fill_name(3, &name)?;
            call.answer([length, kind, size]);
        }
        _ => return Err(Failure::unsupported(command)),
    }
    Ok(())
}
