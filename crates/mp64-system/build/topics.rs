//! The topics of the word reference. Files are divided by what can be loaded when, so some words
//! lie apart from those that a reader looks for them among.

pub struct Topic {
    pub title: &'static str,
    /// Starts of paths. A file belongs to the longest that fits it, among all topics.
    files: &'static str,
    /// Built-in words that belong here, whatever their file.
    words: &'static str,
}

/// The index of a word's topic, and its rank there.
pub fn place(path: &str, word: &str) -> (usize, usize) {
    let topics = || TOPICS.iter().enumerate();
    let by_name = topics().find_map(|(index, topic)| {
        let rank = topic.words.split(' ').position(|it| it == word)?;
        path.starts_with("forth/")
            .then_some((index, topic.files.len() + rank))
    });
    let by_file = topics()
        .flat_map(|(index, topic)| {
            (topic.files.split(' ').enumerate()).map(move |(rank, start)| (start, (index, rank)))
        })
        .filter(|(start, _)| path.starts_with(start))
        .max_by_key(|(start, _)| start.len());
    (by_name.or(by_file.map(|(_, place)| place))).expect("the last topic takes any file")
}

pub const TOPICS: &[Topic] = &[
    Topic {
        title: "The stacks",
        files: "forth/compiler/stack.f",
        words: "NIP TUCK -ROT 2DROP 2DUP 2SWAP 2OVER 2ROT 2NIP 2TUCK THIRD FOURTH 3DUP 3DROP \
                ROLL SP0 RP0 DEPTH ?STACK CLEARSTACK CLEARSTACKS N>R NR>",
    },
    Topic {
        title: "Arithmetic, logic and comparison",
        files: "forth/compiler/arithmetic.f forth/core/basics.f forth/core/stacks.f forth/core/cells.f \
                forth/compiler/raw.f",
        words: "SGN NIL",
    },
    Topic {
        title: "Double numbers",
        files: "forth/core/double.f",
        words: "",
    },
    Topic {
        title: "Floating point",
        files: "forth/compiler/floats.f forth/floats/ disk/complex.fs",
        words: "F+! FP0 FCLEARSTACK",
    },
    Topic {
        title: "Memory",
        files: "forth/compiler/memory.f forth/core/move.f forth/compiler/dictionary.f \
                forth/core/heap.f",
        words: "+! C+! ON OFF 2@ 2! UW@ UL@ CELL CELLS CELL+ CELL- CHARS CHAR+ CHAR/ TH \
                ALIGNED MOVE CMOVE CMOVE> FILL ERASE C, W, L, 2, UNUSED PAD",
    },
    Topic {
        title: "Control structures",
        files: "forth/compiler/control.f forth/compiler/loops.f forth/extras/control.f",
        words: "ENDIF ?EXIT RECURSE RECURSIVE BOUNDS EXECUTE PERFORM NOOP CS-PICK CS-ROLL \
                CS-DROP",
    },
    Topic {
        title: "Defining words, locals and structures",
        files: "forth/compiler/defining.f forth/core/values.f forth/compiler/locals \
                forth/extras/structs.f",
        words: ": ; :NONAME [: ;] DOES> SYNONYM ALIAS USER",
    },
    Topic {
        title: "Characters and strings",
        files: "forth/core/literals.f forth/core/strings.f forth/core/substitute.f \
                forth/extras/heap-strings.f forth/extras/small-words.f",
        words: "CHAR [CHAR] BL BLANK COUNT /STRING",
    },
    Topic {
        title: "Extended characters",
        files: "forth/core/xchars.f",
        words: "",
    },
    Topic {
        title: "Reading and printing numbers",
        files: "forth/core/pictured.f forth/core/numbers.f",
        words: "BASE DECIMAL HEX DIGIT?",
    },
    Topic {
        title: "The console and the keyboard",
        files: "forth/bios/output.f forth/bios/input.f forth/bios/terminal.f forth/bios/keys.f",
        words: "TERMSIZE COLS ROWS SPAN EXPECT",
    },
    Topic {
        title: "Errors and leaving",
        files: "forth/core/exceptions.f forth/core/throw.f forth/core/messages.f \
                forth/extras/try.f forth/runtime/",
        words: r#"ABORT ABORT""#,
    },
    Topic {
        title: "Files and blocks",
        files: "forth/files/ forth/extras/folders.f",
        words: "C/L EDITOR",
    },
    Topic {
        title: "The command line",
        files: "forth/runtime/arguments.f",
        words: "",
    },
    Topic {
        title: "Modules",
        files: "forth/files/modules.f forth/files/reload.f forth/files/requirements.f \
                forth/files/module-records.f",
        words: "LIBRARY",
    },
    Topic {
        title: "Parsing and interpreting",
        files: "forth/core/parse.f forth/core/source.f forth/core/text.f \
                forth/tools/conditional.f forth/extras/interpreted-loops.f \
                forth/extras/forth94.f forth/core/environment.f",
        words: r">IN BLK WORD PARSE-WORD NAME \G GETENV",
    },
    Topic {
        title: "Compiling",
        files: "forth/compiler/ forth/extras/macros.f",
        words: "STATE OPTIMIZE LITERAL",
    },
    Topic {
        title: "Names and word lists",
        files: "forth/core/search-order.f forth/compiler/index.f forth/core/forget.f \
                forth/extras/names.f",
        words: "FORTH-WORDLIST FIND DEFINED NAME>STRING NAME>INTERPRET NAME>COMPILE WARNINGS",
    },
    Topic {
        title: "Help and debugging",
        files: "forth/tools/ forth/extras/debugging.f",
        words: "",
    },
    Topic {
        title: "Testing",
        files: "disk/tester/",
        words: "",
    },
    Topic {
        title: "Time and interrupts",
        files: "forth/bios/host.f forth/bios/calendar.f forth/bios/interrupts.f",
        words: "CPUTIME",
    },
    Topic {
        title: "The machine and its high-bandwidth memory (HBW)",
        files: "forth/bios/",
        words: "",
    },
    Topic {
        title: "Cores and tasks",
        files: "forth/runtime/cores.f disk/tasks.f",
        words: "COREID NCORES",
    },
    Topic {
        title: "The tile engine",
        files: "forth/bios/tile",
        words: "",
    },
    Topic {
        title: "The inline assembler",
        files: "forth/tools/code.f disk/assembler.f",
        words: "",
    },
    Topic {
        title: "The framebuffer",
        files: "forth/bios/framebuffer.f",
        words: "",
    },
    Topic {
        title: "Graphics and games",
        files: "disk/graphics/setup.f disk/graphics/ disk/demos/",
        words: "",
    },
    Topic {
        title: "Buttons, keys and the mouse",
        files: "disk/input",
        words: "",
    },
    Topic {
        title: "Sheets and maps",
        files: "disk/graphics/sheets.f disk/graphics/maps/places.f disk/graphics/maps/",
        words: "",
    },
    Topic {
        title: "Sound",
        files: "disk/sound/voices.f disk/sound/tunes.f disk/sound",
        words: "",
    },
    Topic {
        title: "Saved data",
        files: "disk/saves.f",
        words: "",
    },
    Topic {
        title: "Linux's fbdev interface",
        files: "disk/fbdev/",
        words: "",
    },
    Topic {
        title: "The MGSim display",
        files: "disk/mgsim.f",
        words: "",
    },
    Topic {
        title: "For programs written for Gforth",
        files: "disk/gforth/dialect.f disk/gforth/ disk/random.fs",
        words: "",
    },
    Topic {
        title: "For programs of the original's operating system, KDOS",
        files: "disk/kdos/",
        words: "",
    },
    Topic {
        title: "Other words",
        files: "",
        words: "",
    },
];
