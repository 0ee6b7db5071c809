\ Which file has required which. A requirement is the record of a module, but with the name of the
\ file that required it.

VARIABLE requirements           \ a tree, by identity
: each-requirement? ( xt -- flag )  >R sought .identity 2@ requirements R> any-by-key? ;
: requirer ( -- c-addr u )  source-file @ .path 2@ ;
: note-requirement {: | requirement -- :}  \ of the sought file, by the one being loaded
   source-file @ 0=  sought .module-volume @ 0= OR ?EXIT
   [: DUP sought-file?  SWAP .module-name 2@ requirer STR= AND ;] each-requirement? ?EXIT
   code-align sought /module code-copy TO requirement
   requirer requirement .module-name 2!  requirement .module-name keep-string
   requirement .identity keep-string
   hold-break  requirement sought .identity 2@ requirements add-by-key  allow-break ;

VARIABLE #requirers
: .requirer ( requirement -- false )
   DUP sought-file? IF
      #requirers @ IF ." , " ELSE ." , required by " THEN  DUP .module-name 2@ TYPE  1 #requirers +!
   THEN DROP FALSE ;
: .requirers ( -- )  #requirers OFF  ['] .requirer each-requirement? DROP ;  \ of the sought file

: .disk-slot ( module -- )
   DUP .module-volume @ CASE
      user-disk OF ."  (disk, slot " ENDOF
      system-disk OF ."  (system disk, slot " ENDOF
      2DROP EXIT
   ENDCASE  .module-slot @ .decimal ." )" ;
: .module ( module -- )  DUP .module-name 2@ TYPE  DUP .disk-slot  sought /module MOVE .requirers CR ;
: .modules ( link -- )  @ ?DUP IF DUP RECURSE  DUP counts? IF .module ELSE DROP THEN THEN ;
\ Lists the modules that are loaded, oldest first, with any slot on a disk and the files that required them.
: MODULES ( -- )  loaded-modules .modules ;
