//! The commands behind `saves.f`.

use mp64_isa::map::host::*;

use super::{Call, Outcome};
use crate::outside::Store;

pub fn serve(command: u8, call: &mut Call, store: &mut dyn Store) -> Outcome {
    let name = call.bytes(0)?;
    match command {
        DATA_SAVE => {
            let data = call.bytes(2)?;
            store.update(&|saves| saves.insert(name, data))?;
        }
        DATA_LOAD => {
            let saves = store.load()?;
            let data = saves.get(name);
            let length = call.fill(2, data.unwrap_or_default())?;
            call.answer([length, data.is_some().into()]);
        }
        _ => store.update(&|saves| {
            saves.remove(name);
            Ok(())
        })?,
    }
    Ok(())
}
