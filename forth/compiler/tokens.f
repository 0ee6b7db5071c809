\ A definition is first collected as a list of tokens, and becomes code only at its end.
\
\    0           2       4        8                16
\    | operation | depth |  note  |    argument    |
\
\ Most tokens have only an operation and perhaps an argument. These use more:
\
\    Token          While the definition is read             While code is generated
\    branch         depth: of the return stack there          argument: distance to the label, then
\                   note: the innermost loop                     the branch before it to that label
\                   argument: see flow.f                      note: the end of its instruction
\    label          depth: its branches, counted up to 2      argument: its layout
\                                                             note: the last branch that waits for it
\    loop label     depth and note: as a branch               argument: its layout
\                   argument: the traits of the loop's body   note: its address
\    DO             see return-stack.f                        the same
\    I, J, UNLOOP   note: the loop that it names, or 0        the same
\    R>, R@         depth: see return-stack.f                 the same
\    call, EXECUTE  depth: see generate.f                     the same
\    inlining       argument: see generate.f                  note: its address

16 CONSTANT /token
: .operation ( token -- w-addr ) ;
: .depth ( token -- w-addr )  2 + ;
: .note ( token -- l-addr )  4 + ;
: .argument ( token -- a-addr )  8 + ;
: is? ( token operation -- flag )  SWAP .operation W@ = ;

\ Traits of operations. A definition has those of all its operations.
$0001 CONSTANT calls            \ other words run, and may use any stack register
$0002 CONSTANT needs-frame      \ it must stay in a word of its own
$0004 CONSTANT takes-condition  \ it can use a comparison that is not yet a flag
$0008 CONSTANT marks-place      \ it matters even where no code can run
$0010 CONSTANT notes-inlining
$0040 CONSTANT takes-jumps
$0080 CONSTANT starts-loop
$0400 CONSTANT names-loop       \ it is meant for the frame of a DO loop
$0800 CONSTANT goes-anywhere    \ what it does to the return stack shows only when it runs
$1000 CONSTANT addresses-locals
$2000 CONSTANT addresses-items
$4000 CONSTANT on-floats        \ its generator starts with their bank in hand
$8000 CONSTANT uses-temporaries
\ Traits of definitions alone.
$010000 CONSTANT has-case
$020000 CONSTANT calls-itself
$040000 CONSTANT uses-unsure-local
$080000 CONSTANT items-in-sight \ the program may reach its stack items by their addresses
$100000 CONSTANT worth-inlining \ whatever its length
\ Traits that a definition passes on to its callers, through the same bits of its header.
flag_unbalanced CONSTANT unbalanced
flag_opaque CONSTANT opaque
flag_wants_index CONSTANT wants-index

\ The table of operations.
384 CONSTANT max-operations
16 CONSTANT /operation
CREATE operations  max-operations /operation * ALLOT
VARIABLE #operations

: row ( operation -- row )  4 LSHIFT operations + ;
: .generator ( row -- l-addr ) ;            \ xt ( -- ) that emits its code
: .word ( row -- l-addr )  4 + ;            \ the primitive, to fold constants with
: .traits ( row -- w-addr )  8 + ;
: .operands ( row -- c-addr )  10 + ;       \ if not 0, its one result depends on these alone
: .return-takes ( row -- c-addr )  11 + ;   \ its effect on the return stack
: .return-leaves ( row -- c-addr )  12 + ;
: trait? ( row mask -- flag )  SWAP .traits W@ AND ;
: uses-return-stack? ( row -- flag )  DUP .return-takes C@ SWAP .return-leaves C@ OR ;
: row-of ( token -- row )  .operation W@ row ;

\ These describe the operation that is defined next.
: next-row ( -- row )  #operations @ row ;
: pure ( operands -- )  next-row .operands C! ;
: returns ( takes leaves -- )  next-row .return-leaves C!  next-row .return-takes C! ;
: trait ( mask -- )  next-row .traits W@ OR next-row .traits W! ;

: new-operation ( generator -- operation )
   #operations @ max-operations 1- = IF operation-table overflow THEN
   next-row .generator L!  #operations @  1 #operations +! ;
: operation ( generator "name" -- )  new-operation CONSTANT ;

: token-allot ( u -- addr )
   next-token @ TUCK +  DUP token-limit @ U> IF token-space overflow THEN  next-token ! ;
: last-token ( -- token )  next-token @ /token - ;
: last-is? ( operation -- flag )
   next-token @ first-token @ = IF DROP FALSE ELSE last-token SWAP is? THEN ;

: ?defining ( -- )  definition @ 0= -14 AND THROW ;
: token, ( argument operation -- )
   ?defining
   DUP row  DUP .traits W@ traits set-bits
   DUP .return-leaves C@ SWAP .return-takes C@ - return-depth +!
   /token token-allot TUCK ! .argument ! ;

VARIABLE token                  \ the one being turned into code
: argument ( -- x )  token @ .argument @ ;
