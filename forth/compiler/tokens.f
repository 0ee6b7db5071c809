\ A definition is first collected as a list of tokens, and becomes code only at its end. A token
\ is an operation's number, an argument, and a note for the compiler's own use.

16 CONSTANT /token
: .operation ( token -- l-addr ) ;
: .note ( token -- l-addr )  4 + ;
: .argument ( token -- a-addr )  8 + ;
: is? ( token operation -- flag )  SWAP .operation L@ = ;

\ Traits of operations.
1 CONSTANT calls                \ other words run, and may use any stack register
2 CONSTANT needs-frame          \ it must stay in a word of its own
4 CONSTANT unbalanced           \ it may touch the return stack of its word's caller
8 CONSTANT takes-condition      \ it can use a comparison that is not yet a flag
16 CONSTANT marks-place         \ it matters even where no code can run
32 CONSTANT notes-inlining
64 CONSTANT takes-jumps
128 CONSTANT starts-loop

\ The table of operations.
384 CONSTANT max-operations
16 CONSTANT /operation
CREATE operations  max-operations /operation * ALLOT
VARIABLE #operations

: row ( operation -- row )  4 LSHIFT operations + ;
: .generator ( row -- l-addr ) ;            \ xt ( -- ) that emits its code
: .word ( row -- l-addr )  4 + ;            \ the primitive, to fold constants with
: .operands ( row -- c-addr )  8 + ;        \ if not 0, its one result depends on these alone
: .return-takes ( row -- c-addr )  9 + ;    \ its effect on the return stack
: .return-leaves ( row -- c-addr )  10 + ;
: .traits ( row -- c-addr )  11 + ;
: .shuffles-return ( row -- c-addr )  12 + ;  \ it treats all cells there alike
: trait? ( row mask -- flag )  SWAP .traits C@ AND ;
: row-of ( token -- row )  .operation L@ row ;

\ These describe the operation that is defined next.
: next-row ( -- row )  #operations @ row ;
: pure ( operands -- )  next-row .operands C! ;
: returns ( takes leaves -- )  next-row .return-leaves C!  next-row .return-takes C! ;
: shuffles ( takes leaves -- )  returns  1 next-row .shuffles-return C! ;
: trait ( mask -- )  next-row .traits C@ OR next-row .traits C! ;

: new-operation ( generator -- operation )
   #operations @ max-operations = dictionary-overflow AND THROW
   next-row .generator L!  #operations @  1 #operations +! ;
: operation ( generator "name" -- )  new-operation CONSTANT ;

: token-allot ( u -- addr )
   next-token @ TUCK +  DUP token-limit @ U> dictionary-overflow AND THROW  next-token ! ;
: last-token ( -- token )  next-token @ /token - ;
: last-is? ( operation -- flag )
   next-token @ first-token @ = IF DROP FALSE ELSE last-token SWAP is? THEN ;

: ?defining ( -- )  definition @ 0= -14 AND THROW ;
: follow-return-stack ( row -- )
   return-depth @ OVER .return-takes C@ -  DUP 0< unbalanced AND traits set-bits
   SWAP .return-leaves C@ + return-depth ! ;
: token, ( argument operation -- )
   ?defining
   DUP row  DUP .traits C@ traits set-bits  follow-return-stack
   /token token-allot TUCK ! .argument ! ;

VARIABLE token                  \ the one being turned into code
: argument ( -- x )  token @ .argument @ ;
