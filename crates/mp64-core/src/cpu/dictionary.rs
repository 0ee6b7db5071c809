//! EXT.DICT: the core's table from names to values.

use mp64_isa::{DictionaryOp, Reg};
use serde::{Deserialize, Serialize};

use super::{Cpu, Fault};
use crate::bus::Bus;

const SETS: usize = 64;
const WAYS: usize = 4;
const MAX_NAME: u8 = 31;

/// A counted string, padded with zeros.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
struct Name(#[serde(with = "crate::state::bytes")] [u8; 1 + MAX_NAME as usize]);

impl Name {
    fn text(&self) -> &[u8] {
        &self.0[1..=self.0[0].into()]
    }

    /// The 32-bit FNV-1a hash.
    fn hash(&self) -> u32 {
        let mix = |hash: u32, &byte: &u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
        self.text().iter().fold(0x811C_9DC5_u32, mix)
    }
}

/// The sets of the table; none until it is first used.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Dictionary(Vec<Vec<(Name, u64)>>);

impl Dictionary {
    pub fn is_possible(&self) -> bool {
        let fits = |set: &Vec<(Name, u64)>| {
            set.len() <= WAYS && set.iter().all(|(name, _)| name.0[0] <= MAX_NAME)
        };
        self.0.len() <= SETS && self.0.iter().all(fits)
    }

    fn set_of(&mut self, name: &Name) -> &mut Vec<(Name, u64)> {
        self.0.resize_with(SETS, Vec::new);
        &mut self.0[name.hash() as usize % SETS]
    }
}

impl Cpu {
    pub(super) fn look_up(
        &mut self,
        bus: &mut dyn Bus,
        op: DictionaryOp,
        rd: Reg,
        rs: Reg,
    ) -> Result<(), Fault> {
        if op == DictionaryOp::Clear {
            self.dictionary = Dictionary::default();
            return Ok(());
        }
        let name = self.load_name(bus, self.regs[rs])?;
        self.cycles += name.text().len() as u64;
        let set = self.dictionary.set_of(&name);
        let way = set.iter().position(|(other, _)| *other == name);
        let mut success = way.is_some();
        match (op, way) {
            (DictionaryOp::Find, _) => self.regs[rd] = way.map_or(0, |way| set[way].1),
            (DictionaryOp::Insert, Some(way)) => set[way].1 = self.regs[rd],
            (DictionaryOp::Insert, None) if set.len() < WAYS => {
                set.push((name, self.regs[rd]));
                success = true;
            }
            (DictionaryOp::Delete, Some(way)) => _ = set.remove(way),
            _ => {}
        }
        self.flags.set_zero(success);
        if op != DictionaryOp::Delete {
            self.flags.overflow = op == DictionaryOp::Insert && !success;
        }
        Ok(())
    }

    fn load_name(&self, bus: &mut dyn Bus, address: u64) -> Result<Name, Fault> {
        let mut name = Name([0; _]);
        name.0[0] = self.load_byte(bus, address)? & MAX_NAME;
        for offset in 1..=name.0[0] {
            name.0[usize::from(offset)] =
                self.load_byte(bus, address.wrapping_add(offset.into()))?;
        }
        Ok(name)
    }
}
