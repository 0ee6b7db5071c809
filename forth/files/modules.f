\ Loading files, and the record of those that are loaded.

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
   loaded-modules BEGIN @ DUP WHILE DUP sought-file? OVER sought-name? OR OVER counts? AND UNTIL THEN 0<> ;
: loading-sought? ( file -- flag )  .loading @ DUP IF sought-file? THEN ;
: being-loaded? ( -- flag )
   open-files @ BEGIN DUP WHILE DUP loading-sought? 0= WHILE .older-file @ REPEAT THEN 0<> ;
: known-module? ( -- flag )  recorded? being-loaded? OR ;

: keep-string ( a-addr -- )  DUP 2@ TUCK code-copy SWAP ROT 2! ;
: record-sought ( provider -- )
   recorded? IF DROP EXIT THEN
   sought .provider !  sought .identity keep-string  sought .module-name keep-string
   hold-break  loaded-modules link  sought CELL+ /module CELL- code-copy DROP  allow-break ;
: revoke-modules ( fileid -- )
   loaded-modules BEGIN @ ?DUP WHILE 2DUP .provider @ = IF DUP .provider ON THEN REPEAT DROP ;

\ A file is recorded when its load ends, so that a marker in it forgets the file too.
: note-loading {: file | module -- :}
   file .path 2@ file .volume @ seek-place
   /module sought .identity @ + ALLOCATE THROW TO module  sought module /module MOVE
   sought .identity 2@ module /module + SWAP 2DUP module .identity 2! MOVE  module file .loading ! ;
: note-loaded {: file -- :}
   file .loading @ sought /module MOVE  0 record-sought
   file .loading @ discard-memory  file .loading OFF ;
: leave-file ( -- )
   source-file @ DUP .loading @ IF DUP .fileid @ revoke-modules  DUP .loading @ discard-memory THEN
   finish-file ;
: load-open-file {: file -- :}  \ in a source that was pushed for it
   library-list OFF  file source-file !  file .fileid @ source-identity !  ['] leave-file source-close !
   file note-loading  file read-whole file .position take-text  file .path 2@ source-name 2!
   interpret-lines  file note-loaded  pop-source ;
: load-place ( i*x path u volume -- j*x )  push-source R/O open-place load-open-file ;

: load-job {: handle -- :}
   push-source  handle name-of-job host-volume R/O new-file  handle OVER adopt-handle
   about-file load-open-file ;
' load-job IS include-job

\ Interprets an open file from its position on, and closes it.
: INCLUDE-FILE ( i*x fileid -- j*x )  >file ?readable ?not-loading push-source load-open-file ;
\ Interprets a file.
: INCLUDED ( i*x c-addr u -- j*x )  ?file-name find-place load-place ;
\ Interprets a file.
: INCLUDE ( i*x "name" -- j*x )  next-name INCLUDED ;

: seek-name ( c-addr u -- )  2DUP look-up seek-place  sought .module-name 2! ;
\ Interprets a file, unless it has been loaded, by whatever path.
: REQUIRED ( i*x c-addr u -- j*x )  ?file-name 2DUP seek-name known-module? IF 2DROP ELSE INCLUDED THEN ;
\ Interprets a file, unless it has been loaded, by whatever path.
: REQUIRE ( i*x "name" -- j*x )  next-name REQUIRED ;
\ Interprets a file unless it has been loaded, as REQUIRE does.
SYNONYM NEEDS REQUIRE ( i*x "name" -- j*x )
\ Marks a name as loaded, whether or not it is that of a file.
: PROVIDED ( "name" -- )  next-name seek-name  source-file @ DUP IF .fileid @ THEN record-sought ;
\ True if a file is loaded or being loaded, or a name has been given to PROVIDED.
: MODULE? ( "name" -- flag )  next-name seek-name known-module? ;

: .module {: module -- :}
   module .module-name 2@ TYPE
   module .module-volume @ CASE
      user-disk OF ."  (disk, slot " ENDOF
      system-disk OF ."  (system disk, slot " ENDOF
      DROP CR EXIT
   ENDCASE  module .module-slot @ .decimal ." )" CR ;
: .modules ( link -- )  @ ?DUP IF DUP RECURSE  DUP counts? IF .module ELSE DROP THEN THEN ;
\ Lists the modules that are loaded, oldest first, with the directory slot of those from a disk.
: MODULES ( -- )  loaded-modules .modules ;

\ Gives the path of the file that is being loaded; its length is 0 if there is none.
: SOURCEFILENAME ( -- c-addr u )  source-file @ ?DUP IF .path 2@ ELSE 0 0 THEN ;
\ Gives the number of the line that is being interpreted.
: SOURCELINE# ( -- n )  source-line @ ;

:NONAME ( i*x c-addr u -- j*x )
   about 2DUP system-disk seek-place known-module? IF 2DROP ELSE system-disk load-place THEN ;
IS require-system-file
:NONAME ( c-addr u -- heap-addr u )  system-disk R/O open-place slurp-open ; IS read-system-file
