\ The record of the modules that are loaded.

\ A module is known by its volume and identity, or only by its name if it is no file.
BEGIN-STRUCTURE /module
   CELL +                                       \ the link of its chain
   FIELD: .module-volume ( module -- a-addr )
   FIELD: .module-slot ( module -- a-addr )
   FIELD: .provider ( module -- a-addr )        \ the fileid whose load made it, or 0; -1 if that failed
   2FIELD: .identity ( module -- a-addr )
   2FIELD: .module-name ( module -- a-addr )
END-STRUCTURE
chain loaded-modules
VARIABLE modules-by-name
VARIABLE modules-by-identity

: identify {: path length volume module -- :}
   module /module ERASE  path length module .module-name 2!  volume module .module-volume !
   volume IF path length volume identity-at ELSE 0 0 -1 THEN
   module .module-slot !  module .identity 2! ;
CREATE sought  /module ALLOT
: seek-place ( path u volume -- )  sought identify ;

: sought-file? {: module -- flag :}
   module .module-volume @ DUP 0<> SWAP sought .module-volume @ = AND
   DUP IF DROP module .identity 2@ sought .identity 2@ STR= THEN ;
\ A name alone counts unless there are two files that tell otherwise.
: sought-name? {: module -- flag :}
   module .module-volume @ 0= sought .module-volume @ 0= OR
   DUP IF DROP module .module-name 2@ sought .module-name 2@ STR= THEN ;
: counts? ( module -- flag )  .provider @ -1 <> ;
: recorded? ( -- flag )
   sought .identity 2@ modules-by-identity [: DUP sought-file? SWAP counts? AND ;] any-by-key?
   sought .module-name 2@ modules-by-name [: DUP sought-name? SWAP counts? AND ;] any-by-key? OR ;
: loading-sought? ( file -- flag )  .loading @ DUP IF sought-file? THEN ;
: being-loaded? ( -- flag )
   open-files @ BEGIN DUP WHILE DUP loading-sought? 0= WHILE .older-file @ REPEAT THEN 0<> ;
: known-module? ( -- flag )  recorded? being-loaded? OR ;

: keep-string ( a-addr -- )  DUP 2@ TUCK code-copy SWAP ROT 2! ;
: index-module {: module -- :}
   module DUP .module-name 2@ modules-by-name add-by-key
   module .module-volume @ IF module DUP .identity 2@ modules-by-identity add-by-key THEN ;
: record-sought ( provider -- )
   recorded? IF DROP EXIT THEN
   sought .provider !  sought .identity keep-string  sought .module-name keep-string
   /module /tree-node 2* + CELL+ ?code-room  \ so that no record is half made
   hold-break
   loaded-modules link  sought CELL+ /module CELL- code-copy DROP  loaded-modules @ index-module
   allow-break ;
: revoke-modules ( fileid -- )
   loaded-modules BEGIN @ ?DUP WHILE 2DUP .provider @ = IF DUP .provider ON THEN REPEAT DROP ;

2 CELLS BUFFER: loaded-slots
: loaded-slot? ( slot -- flag )
   DUP stored-entry in-use? 0= IF DROP FALSE EXIT THEN
   0 0 0 seek-place  user-disk sought .module-volume !  slot-path sought .identity 2!  known-module? ;
\ Gives a map of 128 bits, with one set for each directory slot of the disk whose file is loaded.
: MOD-LOADED ( -- a-addr )
   loaded-slots  DUP 2 CELLS ERASE  user-disk has-medium? 0= ?EXIT
   user-disk select-drive
   #entries 0 DO I loaded-slot? IF 1 I LSHIFT OVER I 6 RSHIFT CELLS + set-bits THEN LOOP ;
