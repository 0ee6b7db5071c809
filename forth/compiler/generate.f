\ Turns the tokens of the definition in hand into code.

: literal-item, ( -- )  token @ .argument push ;
' literal-item, operation op-literal

\ A callee that drops its return address skips the exit that frees the locals. So where none is
\ in scope, the frame is given up for the time of such a call. Its token's depth says so.
: note-scope ( -- )  sure-locals @ 0= last-token .depth W! ;
: idle-frame ( -- u )
   token @ .depth W@  traits @ uses-unsure-local AND 0= AND IF frame-size ELSE 0 THEN ;
: free-idle-frame, ( -- )  lp idle-frame add-constant, ;
: call-scratch, ( -- )  scratch call.l,  lp idle-frame NEGATE add-constant, ;

: call, ( addr -- )  call-layout conform  free-idle-frame,  scratch SWAP ldi64,  call-scratch, ;
calls trait  :NONAME ( -- )  argument entry@ call, ; operation op-call
:NONAME ( -- )  argument entry@ call,  reachable OFF ; operation op-call-for-good

\ Two tokens bracket an inlined word, so that a backtrace can still name it. The first has the
\ word as its argument, the second the distance back to the first.
: note-place ( -- )  code-here token @ .note L! ;
marks-place takes-condition OR trait  ' note-place operation op-enter-inline
marks-place takes-condition OR notes-inlining OR trait  ' note-place operation op-leave-inline

\ After a word's code come its inlined words, innermost first, each as three 32-bit numbers: the
\ word, and where its code starts and ends. A 0 ends the list.
12 CONSTANT /inlining
: inlining, ( leave-token -- )
   DUP .note L@  SWAP DUP .argument @ +  2DUP .note L@ = IF 2DROP EXIT THEN
   32 ?code-room  DUP .argument @ 4 bytes,  .note L@ 4 bytes,  4 bytes, ;
: inlinings, ( -- )
   traits @ notes-inlining AND IF
      first-token @ BEGIN DUP next-token @ <> WHILE
         DUP op-leave-inline is? IF DUP inlining, THEN  /token +
      REPEAT DROP
   THEN  0 4 bytes, ;

: constants-on-top? ( n -- flag )
   DUP #items @ > IF DROP FALSE EXIT THEN
   TRUE SWAP 0 ?DO I item@ constant? AND LOOP ;
: foldable? ( row -- flag )
   .operands C@ DUP IF constants-on-top?  condition @ 0= AND THEN ;
VARIABLE float-folder           \ xt ( x1 | x1 x2  operands primitive -- x ) that works on their bits
: fold ( row -- )
   DUP >R .operands C@ 1 = IF pop @ ELSE pop-two SWAP @ SWAP @ THEN
   R@ on-floats trait? IF R@ .operands C@ R> .word L@ float-folder @ ELSE R> .word L@ THEN
   EXECUTE computed push ;

1536 CONSTANT max-operation-size               \ enough to spill three full lists of constants
: generate-operation ( row -- )
   max-operation-size ?code-room
   DUP takes-condition trait? 0= IF ?condition>flag THEN
   DUP on-floats trait? IF use-floats THEN
   DUP foldable? IF fold ELSE .generator L@ EXECUTE THEN
   release-all  condition @ IF hold-operands THEN  trim-lists ;
: generate-token ( -- )
   token @ row-of  DUP marks-place trait? reachable @ OR IF generate-operation ELSE DROP THEN
   OPTIMIZE @ 0= reachable @ AND IF ?condition>flag call-layout conform THEN ;

: generate ( -- )
   32 ?code-room  code-here definition @ entry!
   release-all  call-layout adopt  condition OFF  resumes-at OFF  keeps-tested OFF
   reachable ON  enter,
   first-token @ BEGIN DUP next-token @ <> WHILE DUP token !  generate-token  /token + REPEAT DROP
   code-here definition @ entry@ - definition @ .code-size L!  inlinings, ;
