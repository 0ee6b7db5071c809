\ Forgetting words, and the lists that forget along with them.

\ A chain is a list whose nodes lie in code space, each starting with the address of the one
\ before. The nodes that are forgotten drop out by themselves.
VARIABLE chains
: chain ( "name" -- )  VARIABLE  HERE CELL-  chains @ ,  chains ! ;
: link ( chain -- )  code-align code-here  OVER @ code,  SWAP ! ;
: forgotten? ( addr -- flag )  code-here U>= ;
: prune ( chain -- )  BEGIN DUP @ forgotten? WHILE DUP @ @ OVER ! REPEAT DROP ;

\ Hooks are chains of words to run, oldest first.
: add-hook ( xt chain -- )  link code, ;
: run-hooks ( chain -- )  @ ?DUP IF DUP >R RECURSE R> CELL+ PERFORM THEN ;
chain forget-hooks
chain boot-hooks
chain exit-hooks
: on-forget ( xt -- )  forget-hooks add-hook ;
: at-boot ( xt -- )  boot-hooks add-hook ;
: at-exit ( xt -- )  exit-hooks add-hook ;

\ The names behind an emptied slot may have been pushed past it, so they are placed anew.
: close-gap ( slot -- )
   BEGIN next-slot DUP L@ ?DUP WHILE 0 THIRD L!  DUP slot-of L! REPEAT DROP ;
: unindex {: xt | slot -- :}
   xt slot-of DUP TO slot  BEGIN DUP L@ xt <> WHILE L@ .homonym REPEAT
   xt .homonym L@ SWAP L!  slot L@ 0= IF -1 #names +!  slot close-gap THEN ;
: newest-named ( -- xt )
   latest @ BEGIN DUP flag_revealed flag? 0= WHILE .previous L@ REPEAT ;

: forget-code ( xt -- )  \ and all that is newer
   hold-break  cp !
   BEGIN latest @ DUP forgotten? WHILE
      DUP flag_revealed flag? IF DUP unindex THEN  .previous L@ latest !
   REPEAT DROP
   last-named @ forgotten? IF newest-named last-named ! THEN
   chains @ BEGIN ?DUP WHILE DUP prune CELL+ @ REPEAT
   forget-hooks run-hooks  allow-break ;

: abandon-definition ( -- )  owner @ leave-definition forget-code ;
: abandon-definitions ( context -- )  \ those begun since outer-context held this
   BEGIN DUP outer-context @ U< WHILE abandon-definition REPEAT DROP ;
: ?forgettable ( xt -- xt )
   DUP rom_data U<  OVER owner @ U<= OR IF NAME>STRING -15 throw-about THEN ;

\ These variables lie side by side, and say which words are found.
search-order max-order CELLS + #wordlists - CONSTANT /search-state
\ Defines a word that forgets itself, all later words and modules, and changes to the search order.
: MARKER ( "name" -- )
   HERE CREATE  ,  latest @ ,  #wordlists HERE /search-state DUP ALLOT CMOVE
   DOES> DUP CELL+ @ ?forgettable >R
   DUP 2 CELLS + #wordlists /search-state CMOVE  @ dp !  R> forget-code ;

: first-data ( xt -- addr )  \ the oldest data field of the words from xt on, or HERE
   >R HERE latest @ BEGIN DUP R@ U>= WHILE
      DUP code-word? 0= OVER >BODY var_code_limit @ U> AND IF TUCK >BODY UMIN SWAP THEN  .previous L@
   REPEAT DROP RDROP ;
\ Forgets a word and all later ones.
: FORGET ( "name" -- )  ' ?forgettable DUP first-data dp ! forget-code ;
