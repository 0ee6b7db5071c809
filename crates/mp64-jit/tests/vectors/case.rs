//! A case as it is recorded, and as the state of a CPU.

use std::collections::BTreeMap;

use mp64_core::Cpu;
use mp64_core::cpu::Activity;
use mp64_isa::map::csr::*;
use serde_json::Value;

/// The CSRs that are recorded, by their key.
#[rustfmt::skip]
const CSRS: [(&str, u8); 32] = [
    ("flags", FLAGS), ("psel", PSEL), ("xsel", XSEL), ("spsel", SPSEL), ("d", D), ("q", Q), ("t", T),
    ("ivt_base", IVT_BASE), ("mpu_base", MPU_BASE), ("mpu_limit", MPU_LIMIT),
    ("sb", SB), ("sr", SR), ("sc", SC), ("sw", SW), ("tmode", TMODE), ("tctrl", TCTRL),
    ("tsrc0", TSRC0), ("tsrc1", TSRC1), ("tdst", TDST),
    ("acc0", ACC0), ("acc1", ACC1), ("acc2", ACC2), ("acc3", ACC3), ("tacc_status", TACC_STATUS),
    ("ivec_id", IVEC_ID), ("trap_addr", TRAP_ADDR),
    ("tstride_r", TSTRIDE_R), ("tstride_c", TSTRIDE_C), ("ttile_h", TTILE_H), ("ttile_w", TTILE_W),
    ("crc_acc", CRC_ACC), ("crc_mode", CRC_MODE),
];

/// One recorded number.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Field {
    Register(usize),
    Csr(u8, &'static str),
    Activity { halted: bool },
}

impl Field {
    fn parse(key: &str) -> Self {
        match (key, CSRS.iter().find(|(name, _)| *name == key)) {
            (_, Some(&(name, number))) => Self::Csr(number, name),
            ("halted" | "idle", _) => Self::Activity {
                halted: key == "halted",
            },
            _ => Self::Register(key.parse().unwrap_or_else(|_| panic!("unknown key {key}"))),
        }
    }

    pub fn get(self, cpu: &Cpu) -> u64 {
        match self {
            Self::Register(number) => cpu.regs[number],
            Self::Csr(number, _) => cpu.read_csr(number),
            Self::Activity { halted: true } => cpu.is_halted().into(),
            Self::Activity { halted: false } => cpu.is_idle().into(),
        }
    }
}

#[derive(Clone, Default)]
pub struct State {
    pub fields: BTreeMap<Field, u64>,
    /// Runs of bytes over zeroed RAM; later ones lie on top.
    pub ram: Vec<(u64, Vec<u8>)>,
}

impl State {
    fn overlay(mut self, json: &Value) -> Self {
        for (key, value) in json.as_object().unwrap() {
            match value {
                Value::Object(_) => self = self.overlay(value),
                Value::Array(runs) => self.ram.extend(runs.iter().map(parse_run)),
                Value::String(hex) => {
                    self.fields
                        .insert(Field::parse(key), u64::from_str_radix(hex, 16).unwrap());
                }
                _ => {
                    _ = self
                        .fields
                        .insert(Field::parse(key), value.as_u64().unwrap())
                }
            }
        }
        self
    }

    pub fn cpu(&self) -> Cpu {
        let mut cpu = Cpu::default();
        for (&field, &value) in &self.fields {
            match field {
                Field::Register(number) => cpu.regs[number] = value,
                Field::Csr(TRAP_ADDR, _) => cpu.trap_address = value,
                Field::Csr(number, _) => cpu.write_csr(number, value),
                Field::Activity { .. } => assert_eq!((value, cpu.activity), (0, Activity::Running)),
            }
        }
        cpu
    }
}

fn parse_run(run: &Value) -> (u64, Vec<u8>) {
    let hex = run[1].as_str().unwrap();
    let byte = |at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap();
    (
        run[0].as_u64().unwrap(),
        (0..hex.len()).step_by(2).map(byte).collect(),
    )
}

pub struct Case {
    pub name: String,
    pub steps: u64,
    pub cycles: u64,
    pub before: State,
    /// Complete, unlike the record.
    pub after: State,
}

impl Case {
    pub fn parse(line: &str) -> Self {
        let json: Value = serde_json::from_str(line).unwrap();
        let before = State::default().overlay(&json["before"]);
        Self {
            name: json["name"].as_str().unwrap().to_owned(),
            steps: json["steps"].as_u64().unwrap(),
            cycles: json["cycles"].as_u64().unwrap(),
            after: before.clone().overlay(&json["after"]),
            before,
        }
    }
}
