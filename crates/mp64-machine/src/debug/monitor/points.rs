//! Setting and removing breakpoints and watchpoints.

use super::places::{count, number};
use super::{Answer, Monitor};
use crate::debug::points::{Point, file_and_line};
use crate::report::Escaped;

const MAX_WATCHED: u64 = 16 << 20;

impl Monitor<'_> {
    pub(super) fn set_breakpoint(&mut self, target: Option<&str>) -> Answer {
        let Some(target) = target else {
            return Ok(self.list_points());
        };
        let (symbols, memory) = (&self.probe.symbols, &self.system.board.memory);
        let word = symbols.word(memory, target);
        let line = file_and_line(target);
        let has_marks = self.probe.debugger.enabled && self.host.forth.is_some();
        let (point, note) = match (word, line, self.place(target)) {
            (Some(_), ..) if has_marks => (Point::Word(target.into()), ""),
            (Some(_), ..) => {
                let note = ", wherever it is called; only --debug stops where it is inlined";
                (Point::Word(target.into()), note)
            }
            (None, _, Ok(address)) => (Point::Address(address), ""),
            (None, Some((file, line)), _) if has_marks => (Point::Line(file.into(), line), ""),
            (None, Some(_), _) => return Err("lines are only known to Forth, under --debug".into()),
            (None, None, Err(cause)) if self.host.forth.is_none() => return Err(cause),
            (None, None, Err(_)) => (Point::Word(target.into()), ", which is not defined yet"),
        };
        Ok(self.add_point(point) + note)
    }

    pub(super) fn set_watchpoint(&mut self, place: &str, bytes: Option<&&str>) -> Answer {
        let (start, length) = (self.place(place)?, count(bytes, 8, MAX_WATCHED)?);
        let seen = self.bytes(start, length)?.to_vec();
        let name = Escaped(place).to_string();
        Ok(self.add_point(Point::Memory(name, start..start + length, seen)))
    }

    pub(super) fn delete(&mut self, which: Option<&&str>) -> Answer {
        self.probe.debugger.note_new_points();
        let points = &mut self.probe.debugger.points;
        let (before, wanted) = (points.len(), which.map(|text| number(text)));
        points.retain(|&it, _| wanted.is_some_and(|wanted| wanted != Some(it.into())));
        match which {
            Some(text) if points.len() == before => {
                Err(format!("there is no point {}", Escaped(text)))
            }
            _ => Ok(String::new()),
        }
    }

    fn add_point(&mut self, point: Point) -> String {
        let debugger = &mut self.probe.debugger;
        debugger.note_new_points();
        debugger.numbered += 1;
        let text = format!("{}: {point}", debugger.numbered);
        debugger.points.insert(debugger.numbered, point);
        text
    }

    fn list_points(&self) -> String {
        let points = self.probe.debugger.points.iter();
        let lines: Vec<_> = points.map(|(at, point)| format!("{at}: {point}")).collect();
        match lines.is_empty() {
            true => "there are no points".into(),
            false => lines.join("\n"),
        }
    }
}
