\ Loading files.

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
: enter-file {: file -- :}  \ in a source that was pushed for it
   file .volume @ system-disk = begin-scope
   file source-file !  file .fileid @ source-identity !  ['] leave-file source-close !
   file note-loading  file read-whole file .position take-text  file .path 2@ source-name 2! ;
: load-open-file ( i*x file -- j*x )  enter-file interpret-lines  source-file @ note-loaded  pop-source ;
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
: REQUIRED ( i*x c-addr u -- j*x )
   ?file-name 2DUP seek-name note-requirement  known-module? IF 2DROP ELSE INCLUDED THEN ;
\ Interprets a file, unless it has been loaded, by whatever path.
: REQUIRE ( i*x "name" -- j*x )  next-name REQUIRED ;
\ Interprets a file unless it has been loaded, as REQUIRE does.
SYNONYM NEEDS REQUIRE ( i*x "name" -- j*x )
\ Marks a name as loaded, whether or not it is that of a file.
: PROVIDED ( "name" -- )  next-name seek-name  source-file @ DUP IF .fileid @ THEN record-sought ;
\ True if a file is loaded or being loaded, or a name has been given to PROVIDED.
: MODULE? ( "name" -- flag )  next-name seek-name known-module? ;

\ Gives the path of the file that is being loaded; its length is 0 if there is none.
: SOURCEFILENAME ( -- c-addr u )  source-file @ ?DUP IF .path 2@ ELSE 0 0 THEN ;
\ Gives the number of the line that is being interpreted.
: SOURCELINE# ( -- n )  source-line @ ;

:NONAME ( i*x c-addr u -- j*x )
   about 2DUP system-disk seek-place known-module? IF 2DROP ELSE system-disk load-place THEN ;
IS require-system-file
:NONAME ( c-addr u -- heap-addr u )  system-disk R/O open-place slurp-open ; IS read-system-file
