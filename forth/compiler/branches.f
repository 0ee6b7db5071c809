\ Code for labels and branches. The first path to reach a label chooses its layout, and the others
\ conform to it. tokens.f says what their tokens hold.

VARIABLE reachable
400 /token * CONSTANT near-distance            \ tokens make under 80 bytes each, so LBR spans this

: target ( -- label )  token @ argument + ;
: reached? ( label -- flag )  .note L@ 0<> ;

: jump-ahead, ( condition -- )
   argument near-distance < IF 0 lbr, ELSE 0 far-jump, THEN
   target .note  DUP L@ token @ .argument !  token @ SWAP L!  code-here token @ .note L! ;
: resolve-near ( addr -- )  \ of the end of an LBR
   code-here OVER -  DUP 32767 U> IF code-too-long breach THEN  SWAP 2 - offset! ;
: resolve-branch ( branch -- )
   DUP .note L@  token @ ROT - near-distance < IF resolve-near ELSE code-here SWAP CELL - ! THEN ;
: jump, ( condition -- )  argument 0< IF target .note L@ jump-back, ELSE jump-ahead, THEN ;

: layout-at ( label -- layout )
   DUP reached? IF .argument @ ELSE settle DUP ROT .argument ! THEN ;

\ The flags are set and the stack has the given layout, which the path that goes on keeps. If the
\ label wants another, the branch is turned around, and skips the moves and a jump.
: branch-if ( layout condition -- )
   target reached? 0= IF OVER target .argument ! THEN
   OVER target .argument @ = IF jump, DROP EXIT THEN     ( layout condition )
   opposite skip-if,  sealed OFF                         ( layout skip )
   target .argument @ conform  always jump,
   end-skip                                              ( layout )
   adopt ;

\ Locals are kept in R16 and up by a word that calls no other, and else in a frame on their stack.
: locals-in-registers? ( -- flag )  traits @ calls addresses-locals OR AND 0=  #locals @ 17 < AND ;
: frame-size ( -- u )  locals-in-registers? IF 0 ELSE #locals @ CELLS THEN ;
: enter, ( -- )  lp frame-size NEGATE add-constant, ;
: exit, ( -- )  call-layout conform  lp frame-size add-constant,  ret.l,  reachable OFF ;
' exit, operation op-exit

: exit-follows? ( label -- flag )  /token + op-exit is? ;

\ A branch over nothing but dead code is no branch: code goes on at its label, items and all.
VARIABLE resumes-at
: way-in? ( token -- flag )
   DUP row-of DUP starts-loop trait? IF 2DROP TRUE EXIT THEN
   takes-jumps trait? IF reached? ELSE DROP FALSE THEN ;
: falls-through? ( -- flag )
   argument 0< IF FALSE EXIT THEN
   token @ BEGIN /token + DUP target <> WHILE DUP way-in? UNTIL THEN  target = ;
: branch, ( -- )
   target exit-follows? IF exit, EXIT THEN
   falls-through? IF target resumes-at !  reachable OFF EXIT THEN
   target layout-at conform  always jump,  reachable OFF ;
' branch, operation op-branch

: constant-on-top? ( -- flag )
   condition @ 0= #items @ 0<> AND IF 0 item@ constant? ELSE FALSE THEN ;
: test-and-branch, ( -- )  negate-condition  settle condition @ compare, branch-if ;
VARIABLE keeps-tested           \ ?DUP came just before: the item stays where the branch is not taken
: branch-if-zero, ( -- )
   keeps-tested @ IF keeps-tested OFF  pop in-register DUP push test-and-branch, push EXIT THEN
   constant-on-top? IF pop @ 0= IF branch, THEN ELSE test-and-branch, THEN ;
takes-condition trait  ' branch-if-zero, operation op-branch-if-zero

: label, ( -- )
   token @ resumes-at @ = IF resumes-at OFF  reachable ON THEN
   token @ reached? 0= IF EXIT THEN
   reachable @ IF token @ exit-follows? IF exit, ELSE argument conform THEN THEN
   token @ .note L@ BEGIN ?DUP WHILE DUP resolve-branch .argument @ REPEAT
   argument adopt  reachable ON ;
marks-place takes-jumps OR trait  ' label, operation op-label

\ A loop that calls nothing keeps a few items in registers from one round to the next. The front
\ end has put the loop's traits in the argument.
: round-items ( -- cells floats )
   traits @ items-in-sight AND 0= 4 AND  argument on-floats AND 0<> 4 AND ;
: loop-label, ( -- )
   reachable @ IF
      argument calls AND IF call-layout ELSE settle round-items deepen THEN  DUP conform
   ELSE call-layout DUP adopt THEN
   token @ .argument !  code-here token @ .note L!  reachable ON ;
marks-place needs-frame OR starts-loop OR trait  ' loop-label, operation op-loop-label
