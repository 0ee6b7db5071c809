//! The pieces that random definitions are made of. Each means the same here and in Gforth.

/// What every program starts with.
pub const PRELUDE: &str = "
create buf 96 allot  buf 96 erase  variable v  0 v !  5 value val  variable fuel
[undefined] assume-live [if] : assume-live ; immediate [then]
defer deferred  ' negate is deferred
: maker create , does> @ 1+ ;  9 maker made
: half 2/ ;  : third-of 1 rshift 3 / ;  defer guessed  ' half is guessed
: at 63 and buf + ;
: mix v @ 3 * + v ! ;
: spend -1 fuel +! fuel @ ;
fvariable fv
: no-floats begin fdepth while fdrop repeat ;
: fresh-floats no-floats 12 0 do i 5 - s>d d>f 0.3e f* loop 0.7e fv f! ;
: float-bits fdup fdup f= if pad f! pad @ else fdrop 1 then ;
: show-floats fv f@ 0 begin fdepth while 31 * float-bits + repeat . ;
: show 0 buf 96 bounds do 31 * i c@ + loop . v ? val . show-floats
   depth . begin depth while . repeat cr ;

: peek r> r@ swap >r ;  defer late-peek  ' peek is late-peek
: peek-two r> r> r@ swap >r swap >r ;  defer late-peek-two  ' peek-two is late-peek-two
: peek-through late-peek-two ;
: peek-by-address rp@ cell+ @ ;
: park r> swap >r >r ;  : unpark r> r> swap >r ;
: bail rdrop ;  defer late-bail  ' bail is late-bail
: bail-twice rdrop rdrop ;  : bail-through ['] bail-twice execute ;
: drop-frame r> unloop >r ;
";

/// Phrases between bars, with the number of items that each takes and leaves.
pub const PHRASES: &[(usize, usize, &str)] = &[
    (0, 1, "v @|val|made|depth"),
    (1, 0, "drop|mix|v +!|to val|?dup if mix then"),
    (1, 1, "1+|1-|2*|2/|negate|invert|abs|cells"),
    (1, 1, "0=|0<>|0<|0>|at @|at c@|deferred"),
    (1, 1, "guessed|['] half is guessed|['] third-of is guessed"),
    (1, 1, "?dup 0= if 7 then|?dup if 1+ else 9 then"),
    (1, 1, "15 and dup dup at dup 3 + rot move"),
    (1, 2, "dup"),
    (1, 2, "s>d|at 2@"),
    (2, 0, "2drop|at !|at c!|at +!"),
    (2, 1, "nip|+|-|*|and|or|xor|min|max"),
    (2, 1, "63 and lshift|63 and rshift|=|<>|<|>|u<|u>|<=|>="),
    (2, 2, "swap"),
    (2, 2, "um*|m*|dnegate|dabs|d2/|d2*|0 swap 1 or um/mod"),
    (2, 2, "1 rshift swap 1 rshift 1 or /mod"),
    (2, 3, "over|tuck"),
    (2, 4, "2dup"),
    (3, 0, "at 2!|>r at swap 15 and r> fill"),
    (3, 0, "15 and >r at swap at r> cmove"),
    (3, 1, "within|>r at swap at r> 7 and tuck compare"),
    (3, 2, "m+|>r 1 rshift r> 1 63 lshift or um/mod"),
    (3, 3, "rot|-rot|2 roll"),
    (4, 1, "d<|d=|du<"),
    (4, 2, "d+|d-|dmin|dmax|2nip"),
    (4, 4, "2swap|3 roll"),
    (4, 6, "2over|2tuck"),
    (5, 5, "3 and pick|dup >r 3 and roll r>"),
    (6, 6, "2rot"),
    (8, 8, "2>r 2rot 2r> 2rot|2>r 2>r 2swap 2r> 2swap 2r>"),
    // There are always twelve floats.
    (
        0,
        0,
        "fswap|frot|fnegate|fabs fsqrt|floor|fdup f+|2e 3e f/ f+",
    ),
    (
        0,
        0,
        "fover f+|fover f-|fover f*|fover f/|fover fmin|fover fmax",
    ),
    (
        0,
        0,
        "fdrop fdrop fdrop 5 fpick 1.5e fover|fdrop 9 fpick|fv f! fv f@",
    ),
    (
        0,
        0,
        "f+ f- f* 3 fpick 7 fpick fdup|f- f- f- f- f- f- 0 fpick 3 fpick 6 fpick 1e fdup 9 fpick",
    ),
    (0, 0, "2 fpick 4 fpick 6 fpick 8 fpick fv f@ f- f* f- f+ f+"),
    (1, 0, "s>d d>f f+|7 and fpick f-"),
    (
        0,
        1,
        "fdup f0<|fover fover f<|3 fpick 1e f>=|fdup float-bits",
    ),
];

/// Comparisons, with the number of their operands.
pub const COMPARISONS: &[(usize, &str)] = &[
    (2, "<|>|<=|>="),
    (2, "=|<>|u<|u>|and"),
    (
        0,
        "fover fover f<|fdup 5 fpick f<=|2 fpick fover f=|fdup f0<",
    ),
    (1, "0<|0>|0=|0<>|1 and"),
];

/// Control structures. Each works on the stack as it finds it, and has these blanks:
///
/// - `_` is code that leaves as many items, and `~` code that leaves the structure's results;
/// - `#` is code that adds an item, `##` two, and `?` a flag that a comparison has just made;
/// - `LEAVE` and `EXIT` stand for all that it takes to do so properly.
///
/// The generator follows the return stack through the other words, but for those joined by `/`.
pub const STRUCTURES: &[&str] = &[
    "? if _ then ~",
    "? if ~ else ~ then",
    "? if ? if _ then ~ else ~ then",
    "? if EXIT then ~",
    "? if EXIT else ~ then",
    "? if LEAVE then ~",
    "? if # 9 and 1+ throw then ~",
    "# 3 and case 0 of ~ endof 1 of ~ endof drop ~ 0 endcase",
    "# 15 and case 1 of ~ endof 2 of ~ endof 3 of EXIT endof 5 of ~ endof 6 of ~ endof \
        7 of ~ endof 9 of ~ endof 12 of ~ endof 13 of ~ endof 4 of ~ endof drop ~ 0 endcase",
    "# 3 and 0 ?do _ loop ~",
    "# dup 2 + swap do _ loop ~",
    "# 7 and 1+ 0 do _ 3 +loop ~",
    "# 7 and 0 swap do _ -3 +loop ~",
    "# 3 and 1+ 0 do # 1 and 1+ +loop ~",
    "# 3 and 1- 0 +do _ loop ~",
    "# 3 and 0 swap -do _ 2 -loop ~",
    "# 3 and for _ next ~",
    "begin _ ? while spend 0< until then ~",
    "begin spend 0> while _ ? until then ~",
    "begin ? while spend 0> while _ repeat _ else _ then ~",
    "? if begin _ spend 0< if EXIT then again then ~",
    "ahead assume-live begin _ [ 1 cs-roll ] then _ spend 1 < until ~",
    "# 3 and begin dup 0> while 1- >r _ r> repeat drop ~",
    "# 3 and 1+ >r begin _ r> 1- dup >r 1 < until rdrop ~",
    "# >r _ r> mix ~",
    "## 2>r _ 2r> xor mix ~",
];

/// The same, for what the standard leaves undefined and classic systems agree on.
pub const IDIOMATIC_STRUCTURES: &[&str] = &[
    "4 0 do _ r>/1+/>r loop ~",
    "3 0 do _ ? if r>/drop/r@/1-/>r then loop ~",
    "3 0 do _ ? while loop _ else unloop then ~",
    "# park _ unpark mix ~",
    "# 3 and dup begin ?dup while dup/>r 1- repeat begin ?dup while r>/mix 1- repeat ~",
];

/// Ways to copy the nth cell of the return stack, whatever it belongs to.
pub const RETURN_CELLS: &[&str] = &[
    "i|r@|peek|late-peek|peek-through|peek-by-address|['] peek execute|r> dup >r|rp@ @",
    "i'|2r@ drop|r> r@ swap >r",
    "j|2r> r@ -rot 2>r",
    "2r> 2r@ drop -rot 2>r",
    "k",
];
