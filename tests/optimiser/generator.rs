//! Makes random programs.
//!
//! Faults of a register allocator show only when every register is in use, so the stack is deep.
//! And each definition draws on a few kinds of phrase only: an even mix of all kinds would keep
//! storing and dropping, and never build up that pressure.

use fastrand::Rng;

use super::phrases::*;

/// How often the innermost code of a definition may run, roughly.
const MAX_WORK: usize = 300;
const MAX_DEPTH: usize = 18;
const EDGES: [i64; 14] = [
    0,
    0,
    1,
    -1,
    2,
    8,
    127,
    128,
    -128,
    -129,
    255,
    256,
    i64::MIN,
    i64::MAX,
];

/// What programs may do.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    /// What the standard defines, and a few more words.
    Standard,
    /// Also reach for return addresses and the frames of loops, as on classic systems.
    Classic,
}

/// A cell of the return stack.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Cell {
    Value,
    Limit,
    /// With the depth of the data stack at the end of its loop.
    Index(usize),
}

#[derive(Clone, Default)]
struct Word {
    name: String,
    takes: usize,
    leaves: usize,
    work: usize,
}

/// Code that takes so many items and leaves so many.
type Phrase = (String, usize, usize);

pub struct Generator {
    rng: Rng,
    dialect: Dialect,
    words: Vec<Word>,
    /// The definition in hand, and what it has.
    word: Word,
    phrases: Vec<(usize, usize, &'static str)>,
    /// How to fetch each local, and how to store it.
    locals: Vec<(String, String)>,
    returns: Vec<Cell>,
    /// How often the code in hand may run.
    rounds: usize,
}

impl Generator {
    pub fn new(seed: u64, dialect: Dialect) -> Self {
        Self {
            rng: Rng::with_seed(seed),
            dialect,
            words: Vec::new(),
            word: Word::default(),
            phrases: Vec::new(),
            locals: Vec::new(),
            returns: Vec::new(),
            rounds: 1,
        }
    }

    /// One line that defines a word, runs it, and prints one line with all that it did.
    pub fn definition(&mut self) -> String {
        // The short ones are for the others to inline.
        let (size, items) = self.pick(&[(3, 2), (3, 4), (6, 6), (6, 12), (12, 12), (24, 12)]);
        self.word = Word {
            name: format!("w{}", self.words.len()),
            takes: self.rng.usize(..=items),
            leaves: self.rng.usize(..=items),
            work: 1,
        };
        let kinds = self.rng.usize(2..12);
        self.phrases = (0..kinds).map(|_| self.pick(PHRASES)).collect();
        self.locals.clear();
        let Word { takes, leaves, .. } = self.word;
        let arguments: Vec<_> = (0..takes).map(|_| self.literal()).collect();

        let (mut body, mut depth) = (Vec::new(), takes);
        for _ in 0..self.pick(&[0, 0, 0, 1, 1, 2]) {
            let count = self.pick(&[1, 2, 3, 4, 9]);
            body.push(self.block(depth, depth.max(count), size / 4));
            depth = depth.max(count) - count;
            body.push(self.declare_locals(count));
        }
        body.push(self.block(depth, leaves, size));
        self.words.push(self.word.clone());
        let (name, body, arguments) = (&self.word.name, body.join(" "), arguments.join(" "));
        let drops = "drop ".repeat(takes);
        format!(
            ": {name} {body} ; :noname 6 fuel ! fresh-floats {arguments} ['] {name} catch \
             ?dup if . fresh-floats {drops}then show ; execute\n"
        )
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())].clone()
    }

    fn one_of(&mut self, between_bars: &str) -> String {
        let choices: Vec<_> = between_bars.split('|').collect();
        self.pick(&choices).into()
    }

    fn literal(&mut self) -> String {
        let any = [self.rng.i64(..), self.rng.i64(-300..300)];
        let (edge, any) = (self.pick(&EDGES), self.pick(&any));
        self.pick(&[edge, any]).to_string()
    }

    fn declare_locals(&mut self, mut cells: usize) -> String {
        let mut list = String::from("{");
        while cells > 0 {
            let name = format!("l{}", self.locals.len());
            let (marker, size, fetch, store) = match self.rng.usize(..16) {
                0 if cells > 1 => ("d:", 2, "N -", "s>d to N"),
                1 if self.dialect == Dialect::Classic => ("w^", 1, "N @", "N !"),
                2 if self.dialect == Dialect::Classic => ("c^", 1, "N c@", "N c!"),
                3 if self.dialect == Dialect::Classic && cells > 1 => ("d^", 2, "N 2@ -", "N !"),
                _ => ("", 1, "N", "to N"),
            };
            list += &format!(" {marker} {name}");
            (self.locals).push((fetch.replace('N', &name), store.replace('N', &name)));
            cells -= size;
        }
        // Gforth has room for 22 locals.
        let room = 12_usize.saturating_sub(self.locals.len());
        for _ in 0..self.pick(&[0, 0, 0, 1, 2, 9]).min(room) {
            let name = format!("l{}", self.locals.len());
            list = format!("{} fpick {list} f: {name}", self.rng.usize(..12));
            let (fetch, store) = ("N f+ N f0<", "s>d d>f f- fdup to N");
            (self.locals).push((fetch.replace('N', &name), store.replace('N', &name)));
        }
        list + " }"
    }

    /// Code that turns `depth` items into `wanted` items.
    fn block(&mut self, mut depth: usize, wanted: usize, size: usize) -> String {
        let mut code = Vec::new();
        for _ in 0..self.rng.usize(..=size) {
            let (phrase, takes, leaves) = self.phrase(depth, size / 2);
            if takes <= depth && depth - takes + leaves <= MAX_DEPTH.max(depth) {
                code.push(phrase);
                depth = depth - takes + leaves;
            }
        }
        code.extend((depth..wanted).map(|depth| self.operand(depth)));
        for depth in (wanted..depth).rev() {
            code.push(self.one_of(if depth > 0 { "mix|+|xor" } else { "mix" }));
        }
        code.join(" ")
    }

    fn phrase(&mut self, depth: usize, size: usize) -> Phrase {
        match self.rng.usize(..20) {
            0..5 => (self.operand(depth), 0, 1),
            5 if !self.locals.is_empty() => (self.pick(&self.locals.clone()).1, 1, 0),
            6 if !self.words.is_empty() => self.call(),
            7 if self.rounds == 1 && self.rng.usize(..4) == 0 => self.recursion(),
            7..10 if size > 1 => self.structure(depth, size),
            _ => {
                let (takes, leaves, phrases) = self.pick(&self.phrases.clone());
                (self.one_of(phrases), takes, leaves)
            }
        }
    }

    /// Code that adds an item.
    fn operand(&mut self, depth: usize) -> String {
        match self.rng.usize(..8) {
            0..3 if depth > 0 => format!("{} pick", self.rng.usize(..depth)),
            3 | 4 if !self.locals.is_empty() => self.pick(&self.locals.clone()).0,
            5 | 6 if !self.returns.is_empty() => self.return_cell(),
            _ => self.literal(),
        }
    }

    fn return_cell(&mut self) -> String {
        if self.dialect == Dialect::Classic && self.rng.bool() {
            let cell = self.rng.usize(..self.returns.len().min(RETURN_CELLS.len()));
            return self.one_of(RETURN_CELLS[cell]);
        }
        let frames = self.returns.rchunks(2);
        let loops = frames.take_while(|it| matches!(it, [Cell::Limit, Cell::Index(_)]));
        match loops.count() {
            0 => "r@".into(),
            loops => self.pick(&["i", "j", "k"][..loops.min(3)]).into(),
        }
    }

    fn call(&mut self) -> Phrase {
        let index = self.words.len() - 1 - self.rng.usize(..self.words.len().min(20));
        let word = self.words[index].clone();
        if self.rounds * word.work > MAX_WORK {
            return (String::new(), 0, 0);
        }
        self.word.work += self.rounds * word.work;
        // After an error, only the depth of the stack is known.
        let (drops, zeros) = ("drop ".repeat(word.takes), "0 ".repeat(word.leaves));
        let caught = format!("['] W catch ?dup if mix fresh-floats {drops}{zeros}then");
        let call = self.pick(&["W", "W", "W", "['] W execute", &caught]);
        (call.replace('W', &word.name), word.takes, word.leaves)
    }

    fn recursion(&mut self) -> Phrase {
        let Word { takes, leaves, .. } = self.word;
        self.word.work += MAX_WORK / 4;
        let instead = format!("{}{}", "mix ".repeat(takes), "1 ".repeat(leaves));
        let code = format!("spend 0> if recurse else {instead}then");
        (code, takes, leaves)
    }

    fn structure(&mut self, depth: usize, size: usize) -> Phrase {
        let classic = self.dialect == Dialect::Classic && self.rng.usize(..4) == 0;
        let pattern = self.pick([STRUCTURES, IDIOMATIC_STRUCTURES][usize::from(classic)]);
        let results = (depth + self.rng.usize(..4)).saturating_sub(2);
        let (returns, rounds) = (self.returns.clone(), self.rounds);
        let code = pattern.split(' ').map(|part| match part {
            "_" => self.block(depth, depth, size),
            "~" => self.block(depth, results, size / 2),
            "#" => self.block(depth, depth + 1, size / 2),
            "##" => self.block(depth, depth + 2, size / 2),
            "?" => self.flag(depth, size),
            "EXIT" => self.exit(depth, size),
            "LEAVE" => self.leave(depth, size),
            _ => {
                self.follow(part, depth);
                part.replace('/', " ")
            }
        });
        let code = code.collect::<Vec<_>>().join(" ");
        (self.returns, self.rounds) = (returns, rounds);
        (code, depth, results)
    }

    /// Notes what a word of a pattern does to the return stack.
    fn follow(&mut self, word: &str, depth: usize) {
        match word {
            "do" | "?do" | "+do" | "-do" | "for" => {
                self.returns.extend([Cell::Limit, Cell::Index(depth)]);
                self.rounds *= 3;
                self.word.work += self.rounds;
            }
            "loop" | "+loop" | "-loop" | "next" | "2r>" => {
                self.returns.truncate(self.returns.len() - 2);
            }
            "begin" => self.rounds *= 2,
            ">r" | "park" => self.returns.push(Cell::Value),
            "2>r" => self.returns.extend([Cell::Value; 2]),
            "r>" | "rdrop" | "unpark" => _ = self.returns.pop(),
            _ => {}
        }
    }

    fn flag(&mut self, depth: usize, size: usize) -> String {
        let (operands, comparisons) = self.pick(COMPARISONS);
        let operands = self.block(depth, depth + operands, size);
        let (comparison, turned) = (self.one_of(comparisons), self.one_of("||0=|0= 0="));
        format!("{operands} {comparison} {turned}")
    }

    fn exit(&mut self, depth: usize, size: usize) -> String {
        let (classic, returns) = (self.dialect == Dialect::Classic, self.returns.clone());
        let mut code = vec![self.block(depth, self.word.leaves, size)];
        while let Some(cell) = self.returns.pop() {
            code.push(match cell {
                Cell::Value => self.one_of("rdrop|r> mix"),
                _ if classic => self.one_of("unloop|2rdrop|r> mix rdrop|drop-frame"),
                _ => "unloop".into(),
            });
            if cell != Cell::Value {
                self.returns.pop();
            }
            if !self.returns.is_empty() {
                code.push(self.return_cell() + " mix");
            }
        }
        self.returns = returns;
        // Only a word's own EXIT frees its locals.
        let bails = classic && self.locals.is_empty();
        code.push(self.one_of(["exit", "exit|bail|late-bail|bail-through"][usize::from(bails)]));
        code.join(" ")
    }

    fn leave(&mut self, depth: usize, size: usize) -> String {
        let mut cells = self.returns.iter().rev().enumerate();
        let innermost = cells.find_map(|(above, cell)| match cell {
            &Cell::Index(wanted) => Some((above, wanted)),
            _ => None,
        });
        let Some((above, wanted)) = innermost else {
            return String::new();
        };
        let code = self.block(depth, wanted, size);
        format!("{code} {}leave", "rdrop ".repeat(above))
    }
}
