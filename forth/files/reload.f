\ Loading a module again.

: ends-path? ( c-addr u module -- flag )  \ as its last steps
   .module-name 2@ THIRD OVER U< 0= IF 2DROP 2DROP FALSE EXIT THEN
   THIRD - +  DUP 1- slash? >R  OVER STR= R> AND ;
\ A module that another has required by a short name can be given by that name.
: loaded-place {: name length -- path u volume :}
   name length look-up DUP ?EXIT  DROP 2DROP
   loaded-modules BEGIN @ DUP 0= IF not-found THEN
      DUP .provider @ 0=  OVER .module-volume @ AND  name length 3 PICK ends-path? AND
   UNTIL  DUP .module-name 2@ ROT .module-volume @ ;

: ?note-old-callers ( -- )  \ of the sought file
   begin-detail  ." note: " sought .module-name 2@ TYPE  .requirers
   ." , is reloaded; words compiled before keep its old ones until they are reloaded too" CR
   0 end-detail DROP  #requirers @ IF detail diagnose THEN ;
\ Interprets a module again, but not those that it requires. Its new words hide the old.
: RELOAD ( i*x "name" -- j*x )
   next-name loaded-place >R transient-copy R> {: path length volume :}
   path length volume load-place  path length volume seek-place ?note-old-callers ;
