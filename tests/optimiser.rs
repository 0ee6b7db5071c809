//! Random definitions must compute the same with the optimiser on and off.

use crate::support::eval;

const PROGRAMS: u64 = 60;
const WORDS_A_PROGRAM: usize = 10;

const PRELUDE: &str = "
    create buf 96 allot  variable v  5 value val  defer deferred  ' negate is deferred
    : maker create , does> @ 1+ ;  9 maker made
    : at 63 and buf + ;
    : .state  0 buf 96 bounds do 31 * i c@ + loop .  v ? val . depth . cr ;
";

/// Code that takes so many items and leaves so many.
type Phrase = (String, usize, usize);

/// Phrases between bars, by their stack effect.
const PHRASES: &[(usize, usize, &str)] = &[
    (0, 1, "v @|val|made|depth"),
    (1, 0, "drop|v !|v +!|to val|?dup if drop then"),
    (
        1,
        1,
        "1+|1-|2*|2/|negate|invert|abs|0=|0<>|0<|0>|cells|at @|at c@|deferred",
    ),
    (
        1,
        1,
        "?dup 0= if 7 then|?dup if 1+ else 9 then|15 and dup dup at dup 3 + rot move",
    ),
    (1, 2, "dup|s>d|at 2@"),
    (2, 0, "2drop|at !|at c!|at +!"),
    (
        2,
        1,
        "nip|+|-|*|and|or|xor|=|<>|<|>|u<|u>|<=|>=|min|max|63 and lshift|63 and rshift",
    ),
    (
        2,
        2,
        "swap|um*|m*|dnegate|d2/|1 rshift 1 or /mod|0 swap 1 or um/mod",
    ),
    (2, 3, "over|tuck"),
    (2, 4, "2dup"),
    (
        3,
        0,
        "at 2!|>r at swap 15 and r> fill|15 and >r at swap at r> cmove",
    ),
    (3, 1, "within"),
    (3, 3, "rot|-rot|2 roll"),
    (4, 1, "d<|d="),
    (4, 2, "d+|d-"),
    (4, 4, "2swap"),
    (4, 6, "2over"),
    (5, 5, "3 and pick"),
    (6, 7, "5 pick"),
];

/// What the code in hand may refer to, and how it may leave.
#[derive(Clone, Copy, Default)]
struct Scope {
    locals: usize,
    loops: usize,
    /// The depth that LEAVE must leave.
    loop_depth: usize,
    results: usize,
    /// With an item on the return stack, there is no I, LEAVE or EXIT.
    return_stack_in_use: bool,
}

struct Generator {
    state: u64,
    words: Vec<Phrase>,
}

impl Generator {
    fn below(&mut self, bound: usize) -> usize {
        self.state = self.state.wrapping_mul(6364136223846793005).wrapping_add(1);
        (self.state >> 33) as usize % bound
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    fn literal(&mut self) -> String {
        let edges = [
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
        let any = [self.state as i64, self.below(600) as i64 - 300];
        self.pick(&[&edges[..], &any].concat()).to_string()
    }

    /// Code that turns `depth` items into `wanted` items.
    fn block(&mut self, mut depth: usize, wanted: usize, size: usize, scope: Scope) -> String {
        let mut code = Vec::new();
        for _ in 0..self.below(size + 1) {
            let (phrase, takes, leaves) = self.phrase(depth, size / 2, scope);
            if takes <= depth {
                code.push(phrase);
                depth = depth - takes + leaves;
            }
        }
        code.extend((depth..wanted).map(|_| self.literal()));
        code.extend((wanted..depth).map(|_| "v @ 3 * + v !".into()));
        code.join(" ")
    }

    fn phrase(&mut self, depth: usize, size: usize, scope: Scope) -> Phrase {
        match self.below(20) {
            0..4 => (self.literal(), 0, 1),
            4 if scope.locals > 0 => (format!("l{}", self.below(scope.locals)), 0, 1),
            5 if scope.locals > 0 => (format!("to l{}", self.below(scope.locals)), 1, 0),
            6 if scope.loops > 0 && !scope.return_stack_in_use => {
                (self.pick(&["i", "j"][..scope.loops.min(2)]).into(), 0, 1)
            }
            7 if scope.loops < 2 && !self.words.is_empty() => {
                let (name, takes, leaves) = self.pick(&self.words.clone());
                let call = self.pick(&["W", "W", "['] W execute", "['] W catch throw"]);
                (call.replace('W', &name), takes, leaves)
            }
            8..11 if size > 1 && depth > 0 => self.structure(depth, size, scope),
            _ => {
                let (takes, leaves, phrases) = self.pick(PHRASES);
                let phrases: Vec<_> = phrases.split('|').collect();
                (self.pick(&phrases).into(), takes, leaves)
            }
        }
    }

    /// A control structure that may use the whole stack. In a pattern, `_` is a block.
    fn structure(&mut self, depth: usize, size: usize, scope: Scope) -> Phrase {
        let (rest, other) = (depth - 1, (depth + self.below(4)).saturating_sub(2));
        let looping = Scope {
            loops: scope.loops + 1,
            loop_depth: rest,
            ..scope
        };
        let parked = Scope {
            return_stack_in_use: true,
            ..scope
        };
        let exit = format!("if _ {}exit then", "unloop ".repeat(scope.loops));
        let may_leave = !scope.return_stack_in_use;
        let (pattern, inner, result, leaves) = match self.below(14) {
            0 => ("if _ else _ then", scope, other, other),
            1 => (
                "3 and case 0 of _ endof 1 of _ endof drop _ 0 endcase",
                scope,
                other,
                other,
            ),
            2 => ("3 and 0 ?do _ loop", looping, rest, rest),
            3 => ("7 and 1+ 0 do _ 3 +loop", looping, rest, rest),
            4 => ("7 and 0 swap do _ -3 +loop", looping, rest, rest),
            5 => ("3 and 1+ 0 do _ v @ 1 and 1+ +loop", looping, rest, rest),
            6 => (">r _ r@ r> +", parked, other, other + 1),
            7 => (
                "3 and 1+ >r begin _ r> 1- dup >r 0= until rdrop",
                parked,
                rest,
                rest,
            ),
            8 => (
                "3 and begin dup while 1- >r _ r> repeat drop",
                parked,
                rest,
                rest,
            ),
            9 if may_leave && scope.loops > 0 => ("if _ leave then", scope, scope.loop_depth, rest),
            10 if may_leave => (&exit[..], scope, scope.results, rest),
            _ => ("if _ then", scope, rest, rest),
        };
        let filled = pattern.split(' ').map(|part| match part {
            "_" => self.block(rest, result, size, inner),
            _ => part.into(),
        });
        (filled.collect::<Vec<_>>().join(" "), depth, leaves)
    }

    /// Defines a word, runs it, and prints all that it did.
    fn word(&mut self) -> String {
        let name = format!("w{}", self.words.len());
        let (takes, results) = (self.below(7), self.below(6));
        let locals = self.pick(&[0, 0, takes / 2, takes]);
        let names: Vec<_> = (0..locals).map(|n| format!("l{n}")).collect();
        let size = self.pick(&[3, 6, 12, 30]);
        let body = self.block(
            takes - locals,
            results,
            size,
            Scope {
                locals,
                results,
                ..Scope::default()
            },
        );
        let arguments = self.block(0, takes, 0, Scope::default());
        self.words.push((name.clone(), takes, results));
        let (names, prints) = (names.join(" "), ". ".repeat(results));
        format!(": {name} {{: {names} :}} {body} ;\n{arguments} {name} {prints} .state\n")
    }
}

#[test]
fn the_optimiser_changes_no_result() {
    for seed in 0..PROGRAMS {
        let mut generator = Generator {
            state: seed,
            words: Vec::new(),
        };
        let program: String = (0..WORDS_A_PROGRAM).map(|_| generator.word()).collect();
        let [on, off] = ["on", "off"].map(|it| eval(&format!("optimize {it} {PRELUDE} {program}")));
        assert_eq!(on.lines().count(), WORDS_A_PROGRAM);
        assert_eq!(on, off, "seed {seed}:\n{program}");
    }
}

#[test]
fn the_optimiser_saves_cycles() {
    let cycles = |setting| {
        let code =
            ": sq dup * ; : sum perf-cycles 0 1000 0 do i sq 3 4 + + + loop drop perf-cycles ;";
        let printed = eval(&format!("optimize {setting} {code} sum swap - ."));
        printed.trim().parse::<u64>().unwrap()
    };
    assert!(cycles("on") * 2 < cycles("off"));
}
