\ The best run so far is saved: its score, and its every step, which a ghost retraces.
REQUIRE saves.f
REQUIRE hero.f
LIBRARY lamplighter

150 60 * CONSTANT night         \ in frames; a run can go on, but earns no bonus and leaves no trail

\ A run is its score, and then for each frame a step of four 16-bit fields:
\ the level + 1, or 0 once the run is over; the direction; x; and y.
CELL night CELLS + CONSTANT /run
CREATE this-run  /run ALLOT
CREATE best-run  /run ALLOT
: best ( -- score )  best-run @ ;
: step ( run -- addr )  clock 1+ CELLS + ;
: field@ ( step n -- n' )  2* + W@ $8000 XOR $8000 - ;

: forget-steps ( -- )  this-run /run ERASE ;
: note-step ( -- )
   clock night < IF
      this-run step {: at :}  level# 1+ at W!  facing at 2 + W!  x at 4 + W!  y at 6 + W!
   THEN ;
: draw-ghost ( -- )
   clock night < IF
      best-run step {: at :}
      at 0 field@ level# 1+ = IF haunts at 1 field@ at 2 field@ at 3 field@ show-figure THEN
   THEN ;

: save-name ( -- c-addr u )  S" lamplighter 1" ;
: load-best ( -- )  save-name LOAD-DATA IF best-run SWAP /run MIN MOVE THEN ;
: save-best ( -- )  best-run clock night MIN 1+ CELLS save-name SAVE-DATA ;

\ A store that fails is no reason to stop playing.
FALSE VALUE unsaved?
: try-store ( xt -- )  CATCH  DUP -37 = TO unsaved?  unsaved? 0= AND THROW ;
: recall-best ( -- )  best-run /run ERASE  ['] load-best try-store ;
: keep-best ( -- )  score this-run !  this-run best-run /run MOVE  ['] save-best try-store ;
