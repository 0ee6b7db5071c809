\ The life of a definition, and what goes into it for each kind of word.

: literal, ( x -- )  op-literal token, ;

\ Definitions nest: the enclosing one's context waits in the token buffer.
: start-code ( xt -- )
   definition context /context + OVER - 0 FILL  definition !  next-token @ first-token ! ;
: start-definition ( xt -- )
   /context token-allot  context OVER /context CMOVE  outer-context !
   DUP owner !  STATE @ state-outside !  start-code  STATE ON ;
: leave-definition ( -- )
   state-outside @ STATE !  outer-context @ DUP next-token !  context /context CMOVE ;

\ A word to inline keeps a copy of its tokens, after their size and their traits.
32 /token * CONSTANT inline-limit
: .size ( body -- l-addr ) ;
: .body-traits ( body -- l-addr )  4 + ;
: tokens-size ( -- u )  next-token @ first-token @ - ;
: inline-anyway ( -- )  worth-inlining traits set-bits ; compiling
: short? ( -- flag )
   tokens-size  traits @ calls AND IF 2* THEN  inline-limit > 0=
   traits @ worth-inlining AND OR 0<>  OPTIMIZE @ AND ;
: inline? ( -- flag )  traits @ needs-frame passed-on OR AND 0= short? AND ;
: keep-tokens ( -- )
   code-align CELL code-allot  DUP definition @ .parameter !
   tokens-size OVER .size L!  traits @ worth-inlining INVERT AND SWAP .body-traits L!
   first-token @ tokens-size code-copy DROP  kind_inline definition @ .kind C! ;

VARIABLE passes-hook            \ xt ( -- ) that reworks the tokens; see ../passes
: finish-code ( -- )
   open-structures @ 0<> structure-mismatch AND THROW
   exits @ land-chain
   dead-end @ 0= return-depth @ AND IF unbalanced traits set-bits THEN
   definition @ traits @ passed-on AND flag!
   var_booted @ IF passes-hook @ EXECUTE THEN
   inline? IF keep-tokens THEN
   0 op-exit token,  generate  first-token @ next-token ! ;
: awaits-revealing? ( xt -- flag )  DUP NAME>STRING NIP 0<>  SWAP flag_revealed flag? 0= AND ;
: finish-definition ( -- )
   ?defining finish-code  owner @ awaits-revealing? IF owner @ reveal THEN
   var_booted @ IF owner @ semicolon-hook @ EXECUTE THEN  leave-definition ;

\ As a word of its own, EXECUTE jumps, and so leaves no return address of its own in the way.
: execute, ( -- )
   tos 4 LSHIFT xt-register OR conform  call-layout adopt  free-idle-frame,
   scratch xt-register ldn,  scratch 32 rori,
   definition @ .kind C@ kind_primitive = IF pc scratch mov, ELSE call-scratch, THEN ;
calls needs-frame OR goes-anywhere OR CONSTANT executes
executes trait  ' execute, operation op-execute

: unfinished? ( xt -- flag )  DUP @ 0= SWAP definition @ <> AND ;
: compile-call ( xt -- )
   DUP flag_no_return flag? IF op-call-for-good token,  dead-end ON EXIT THEN
   DUP unfinished? IF literal,  op-execute compile-primitive EXIT THEN
   DUP definition @ = IF note-recursion THEN
   DUP flags@ reaching AND inherit
   DUP flags@ wants-index unbalanced OR AND wants-index = IF call-with-index, EXIT THEN
   DUP op-call token,  DUP definition @ =  SWAP reaching flag? OR IF note-scope THEN ;
: copy-tokens ( xt -- )
   ?defining >BODY  DUP .body-traits L@ traits set-bits
   DUP CELL+ SWAP .size L@ DUP token-allot SWAP CMOVE ;
: compile-inline ( xt -- )
   OPTIMIZE @ 0= IF compile-call EXIT THEN
   DUP rom_data U<  var_booted @ 0= OR IF copy-tokens EXIT THEN
   source-marker @ IF compile-call EXIT THEN
   DUP op-enter-inline token,  last-token SWAP copy-tokens  next-token @ - op-leave-inline token, ;

: fetch, ( -- )  opcode_ldn unary, ;
' fetch, operation op-fetch

: execute-cell, ( a-addr -- )  literal,  0 op-fetch token,  op-execute compile-primitive ;
VARIABLE deferred-hook  ' execute-cell, deferred-hook !

: compile-code ( xt -- )  DUP .kind C@ kind_inline = IF compile-inline ELSE compile-call THEN ;
\ The code that DOES> gives a word can have a does field of its own: how to compile such a word.
: compile-child ( a-addr xt -- )
   DUP .does L@ ?DUP IF NIP EXECUTE ELSE SWAP literal, compile-code THEN ;
: compile-xt ( xt -- )
   DUP .kind C@ CASE
      kind_primitive OF >BODY compile-primitive ENDOF
      kind_created OF >BODY literal, ENDOF
      kind_constant OF >BODY @ literal, ENDOF
      kind_value OF >BODY literal,  0 op-fetch token, ENDOF
      kind_defer OF >BODY deferred-hook @ EXECUTE ENDOF
      kind_does OF DUP >BODY SWAP .does L@ compile-child ENDOF
      SWAP compile-code
   ENDCASE ;

\ A primitive that is called keeps its return address out of its own way.
16 CONSTANT link-register
:NONAME ( -- )  link-register rsp lda, ; operation op-lift-return
:NONAME ( -- )  spill-return  link-register push-return, ; operation op-lower-return
: lone-operation, ( operation -- )
   DUP row uses-return-stack? IF 0 op-lift-return token,  0 SWAP token,  op-lower-return THEN
   0 SWAP token, ;

\ A primitive is an operation with a name. What EXECUTE runs is its code with nothing around it.
: primitive ( generator "name" -- )
   new-operation >R  PARSE-NAME named-header,  DUP R@ row .word L!
   kind_primitive OVER .kind C!  R@ OVER .parameter !
   DUP start-definition  R> lone-operation,  0 op-exit token,  generate  leave-definition  reveal ;
