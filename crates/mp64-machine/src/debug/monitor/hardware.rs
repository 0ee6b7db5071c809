//! Registers, code, memory, tiles and the screen, which every ROM has.

use half::{bf16, f16};
use mp64_core::Cpu;
use mp64_core::devices::Screen;
use mp64_core::scanout::{Frame, PixelFormat};
use mp64_core::tile::TILE_BYTES;
use mp64_isa::InstructionSet;

use super::places::{count, number};
use super::{Answer, Monitor};
use crate::debug::Wish;
use crate::debug::tracer::listing;
use crate::report::Escaped;

const MAX_INSTRUCTIONS: u64 = 4096;
const MAX_BYTES: u64 = 1 << 20;

impl Monitor<'_> {
    pub(super) fn registers(&self) -> String {
        let cpu = self.scene().cpu;
        let cells = cpu.regs.iter().enumerate();
        let cells = cells.map(|(index, value)| format!("{:>3} {value:<#18x}", format!("r{index}")));
        let cells: Vec<_> = cells.collect();
        let rows = cells
            .chunks(3)
            .map(|row| row.join("  ").trim_end().to_owned());
        let rows: Vec<_> = rows.collect();
        let mode = if cpu.user_mode { "user" } else { "supervisor" };
        let (flags, d, q, cycles) = (cpu.flags, cpu.d, u8::from(cpu.q), cpu.cycles);
        format!(
            "{}\nflags {flags:?}  d {d:#x}  q {q}  pc={} sp={} x={}  {mode}  cycle {cycles}",
            rows.join("\n"),
            cpu.psel,
            cpu.spsel,
            cpu.xsel,
        )
    }

    fn require_math_unit(&self) -> Answer<()> {
        match self.system.board.memory.instruction_set() {
            InstructionSet::Original => Err("only the built-in Forth has a math unit".into()),
            _ => Ok(()),
        }
    }

    pub(super) fn floats(&self) -> Answer {
        self.require_math_unit()?;
        let math = self.scene().cpu.math;
        let rows = math.regs.iter().enumerate().map(|(index, &bits)| {
            let (name, value) = (format!("f{index}"), f64::from_bits(bits));
            format!("{name:>3} {bits:#018x}  {value:?}\n")
        });
        Ok(format!(
            "{}fsp {:#x}",
            rows.collect::<String>(),
            math.stack_pointer
        ))
    }

    pub(super) fn set_register(&mut self, name: &str, value: &str) -> Answer {
        if self.probe.debugger.post_mortem {
            return Err("the registers of a program that has failed cannot be set".into());
        }
        let register = name.to_ascii_lowercase();
        let index = |letter| register.strip_prefix(letter)?.parse::<usize>().ok();
        if register.starts_with('f') {
            self.require_math_unit()?;
        }
        let value = match index('f') {
            Some(_) => float_bits(value),
            None => self.place(value),
        };
        let cpu = self.system.core_mut(self.probe.debugger.core);
        let target = match (register.as_str(), index('f')) {
            ("pc", _) => Some(&mut cpu.regs[cpu.psel]),
            ("sp", _) => Some(&mut cpu.regs[cpu.spsel]),
            ("fsp", _) => Some(&mut cpu.math.stack_pointer),
            (_, Some(float)) => cpu.math.regs.get_mut(float),
            _ => index('r').and_then(|it| cpu.regs.get_mut(it)),
        };
        *target.ok_or_else(|| format!("{} is no register", Escaped(name)))? = value?;
        self.probe.debugger.wish = Some(Wish::Changed("a register was set here"));
        Ok(String::new())
    }

    pub(super) fn instruction_line(&mut self, address: u64) -> String {
        let is_next = address == self.scene().cpu.pc();
        let line = listing(&mut self.probe.symbols, &self.system.board.memory, address);
        format!("{} {}", if is_next { "=>" } else { "  " }, line.trim_end())
    }

    /// A routine is shown whole, unless there is a count.
    pub(super) fn disassemble(&mut self, place: Option<&&str>, lines: Option<&&str>) -> Answer {
        let mut address = self.place(place.unwrap_or(&"pc"))?;
        let routine = self.probe.symbols.at(&self.system.board.memory, address);
        let whole = routine.map(|(routine, _)| routine.code.clone());
        let whole =
            whole.filter(|code| code.start == address && place.is_some() && lines.is_none());
        let usual = whole.as_ref().map_or(8, |_| MAX_INSTRUCTIONS);
        let mut text = Vec::new();
        for _ in 0..count(lines, usual, MAX_INSTRUCTIONS)? {
            text.push(self.instruction_line(address));
            let Some(decoded) = Cpu::fetch(&self.system.board.memory, address) else {
                break;
            };
            address = address.wrapping_add(decoded.length.into());
            if whole.as_ref().is_some_and(|code| address >= code.end) {
                break;
            }
        }
        Ok(text.join("\n"))
    }

    pub(super) fn bytes(&self, address: u64, length: u64) -> Answer<&[u8]> {
        let bytes = self.system.board.memory.bytes(address, length);
        bytes.ok_or_else(|| format!("the {length} bytes at {address:#x} are not all in RAM"))
    }

    pub(super) fn dump(&self, place: &str, length: Option<&&str>) -> Answer {
        let start = self.place(place)?;
        let rows = self.bytes(start, count(length, 64, MAX_BYTES)?)?.chunks(16);
        let rows = rows.zip((start..).step_by(16)).map(|(row, address)| {
            let hex = row.chunks(8).map(|half| {
                let bytes: Vec<_> = half.iter().map(|byte| format!("{byte:02x}")).collect();
                bytes.join(" ")
            });
            let printable = |&byte: &u8| {
                if (32..127).contains(&byte) {
                    byte.into()
                } else {
                    '.'
                }
            };
            let text: String = row.iter().map(printable).collect();
            format!(
                "{address:#08x}  {:<48}  {text}",
                hex.collect::<Vec<_>>().join("  ")
            )
        });
        Ok(rows.collect::<Vec<_>>().join("\n"))
    }

    pub(super) fn tiles(&self, place: Option<&&str>) -> Answer {
        let tile = self.scene().cpu.tile;
        let lanes = Lanes(tile.tmode);
        let at = |address| Ok(lanes.show(self.bytes(address, TILE_BYTES as u64)?));
        if let Some(place) = place {
            return at(self.place(place)?);
        }
        let (mode, control) = (tile.tmode, tile.tctrl);
        let mut text = format!("TMODE {mode:#x}: {}; TCTRL {control:#x}", lanes.describe());
        for (name, address) in [
            ("TSRC0", tile.tsrc0),
            ("TSRC1", tile.tsrc1),
            ("TDST", tile.tdst),
        ] {
            let lanes: Answer = at(address);
            let lanes = lanes.unwrap_or_else(|_| "  outside RAM".into());
            text += &format!("\n{name} {address:#x}\n{lanes}");
        }
        let [low, second, third, high] = tile.acc.map(|word| word as i64);
        text += &format!("\nACC {low} {second} {third} {high}");
        if lanes.is_float() {
            text += &format!(", of which the first is {}", f32::from_bits(low as u32));
        }
        Ok(text)
    }

    pub(super) fn screen(&self) -> String {
        let board = &self.system.board;
        let (scanout, mut frame) = (board.scanout(), Frame::default());
        board.draw_screen(&mut frame);
        let lit = frame
            .rgba()
            .chunks(4)
            .filter(|it| it[..3] != [0; 3])
            .count();
        let verdict = match board.why_blank() {
            Some(reason) => format!("the screen is black: {reason}"),
            None if lit != 0 => format!(
                "{lit} of its {} pixels are not black",
                frame.rgba().len() / 4
            ),
            None if scanout.format == PixelFormat::Indexed => {
                "the screen is black: the palette has black for every pixel in the frame".into()
            }
            None => "the screen is black: so is every pixel in the frame".into(),
        };
        format!(
            "{}: {}, {}x{}, {:?} pixels, stride {}, base {:#x}\n{verdict}",
            if board.screen() == Screen::Mgsim {
                "MGSim display"
            } else {
                "framebuffer"
            },
            if scanout.enabled {
                "enabled"
            } else {
                "disabled"
            },
            scanout.width,
            scanout.height,
            scanout.format,
            scanout.stride,
            scanout.base,
        )
    }
}

/// A decimal number, or else its bits in hexadecimal.
fn float_bits(text: &str) -> Answer<u64> {
    let bits = text.parse().ok().map(f64::to_bits).or_else(|| number(text));
    bits.ok_or_else(|| format!("{} is no floating-point number", Escaped(text)))
}

/// How a value of TMODE divides a tile.
struct Lanes(u8);

impl Lanes {
    fn is_float(&self) -> bool {
        self.0 & 4 != 0
    }

    fn is_signed(&self) -> bool {
        self.0 & 0x10 != 0
    }

    fn bytes(&self) -> usize {
        if self.is_float() {
            2
        } else {
            1 << (self.0 & 3)
        }
    }

    fn describe(&self) -> String {
        let kind = match self.0 & 7 {
            4 => "FP16".into(),
            5.. => "BF16".into(),
            _ if self.is_signed() => format!("signed {}-bit", 8 * self.bytes()),
            _ => format!("unsigned {}-bit", 8 * self.bytes()),
        };
        let saturating = if self.0 & 0x20 != 0 {
            ", saturating"
        } else {
            ""
        };
        format!("{} {kind} lanes{saturating}", TILE_BYTES / self.bytes())
    }

    fn value(&self, lane: &[u8]) -> String {
        let bits = (lane.iter().rev()).fold(0, |bits, &byte| bits << 8 | u64::from(byte));
        let unused = 64 - 8 * lane.len();
        let float = |value: f32| match value.abs() {
            0.0 | 1e-3..1e7 => format!("{value:?}"),
            _ => format!("{value:.3e}"),
        };
        match self.0 & 7 {
            4 => float(f16::from_bits(bits as u16).to_f32()),
            5.. => float(bf16::from_bits(bits as u16).to_f32()),
            _ if self.is_signed() => ((bits << unused) as i64 >> unused).to_string(),
            _ => bits.to_string(),
        }
    }

    /// Sixteen bytes to a row.
    fn show(&self, tile: &[u8]) -> String {
        let values: Vec<_> = tile.chunks(self.bytes()).map(|it| self.value(it)).collect();
        let width = values.iter().map(String::len).max().unwrap_or(0);
        let rows = values.chunks(16 / self.bytes()).map(|row| {
            (row.iter()).fold(" ".to_owned(), |text, value| {
                format!("{text} {value:>width$}")
            })
        });
        rows.collect::<Vec<_>>().join("\n")
    }
}
