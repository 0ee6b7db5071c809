\ The Block word set. Block u is the 1024 bytes at u*1024 in a file of the working volume. What
\ the file lacks reads as spaces.

1024 CONSTANT /block ( -- u )
65536 CONSTANT #blocks ( -- u )
: ?block ( u -- u )  DUP #blocks U>= IF begin-detail .decimal -35 end-detail raise THEN ;

path-buffer block-path  S" blocks.fb" block-path path!
: block-place ( -- path u volume )  block-path path@ about working-volume ;
: block-file? ( -- flag )  block-place kind-at 0<> ;
\ Runs xt ( x1 x2 file -- ) on the block file, which is open only for that.
: with-block-file {: x1 x2 xt mode | file -- :}
   block-place mode open-place TO file
   x1 x2 file xt CATCH ?DUP IF file free-file raise THEN  file finish-file ;
: read-block ( addr u -- )
   OVER /block BLANK  block-file? 0= IF 2DROP EXIT THEN
   [: TUCK SWAP /block * SWAP .position !  /block SWAP read-bytes DROP ;] R/O with-block-file ;
: pad-blocks {: end file -- :}  \ and leaves the position at the end given
   file length-of file .position !
   BEGIN file .position @ end < WHILE S"                                 " file write-bytes REPEAT
   end file .position ! ;
: write-block ( addr u -- )
   [: >R /block * R@ pad-blocks  /block R> write-bytes ;]
   block-file? IF W/O ELSE W/O host_mode_create OR THEN with-block-file ;

8 CONSTANT #buffers ( -- n )
BEGIN-STRUCTURE /buffer
   FIELD: .block ( buffer -- a-addr )       \ -1 if it holds none
   FIELD: .updated ( buffer -- a-addr )
   FIELD: .refused ( buffer -- a-addr )     \ an error has said that it was not saved
   FIELD: .last-use ( buffer -- a-addr )
   /block +FIELD .block-data ( buffer -- addr )
END-STRUCTURE
VARIABLE block-buffers  \ on the heap, from their first use
VARIABLE current-buffer
VARIABLE buffer-uses
: all-buffers ( -- end first )  block-buffers @ DUP 0<> #buffers /buffer * AND BOUNDS ;

\ Forgets what the block buffers hold, without saving it.
: EMPTY-BUFFERS ( -- )  current-buffer OFF  all-buffers ?DO I /buffer ERASE  I .block ON /buffer +LOOP ;
: ?buffers ( -- )  block-buffers @ ?EXIT  #buffers /buffer * ALLOCATE THROW block-buffers !  EMPTY-BUFFERS ;

: note-unsaved {: n buffer -- :}
   n note-failure  buffer .refused ON
   begin-detail ." , so block " buffer .block @ .decimal ."  was not saved" 0 end-detail DROP
   detail +failure-text ;
: try-buffer {: buffer repeat? -- :}  \ the flag: note a failure even if it is known
   buffer .block-data buffer .block @ ['] write-block CATCH ?DUP 0= IF buffer .updated OFF EXIT THEN
   NIP NIP  buffer .refused @ 0= repeat? OR IF buffer note-unsaved ELSE DROP THEN ;
: save-buffer ( buffer -- )  DUP .updated @ IF begin-saving TRUE try-buffer end-saving ELSE DROP THEN ;
: next-updated {: after | found -- buffer | 0 :}  \ with the lowest block after that one
   #blocks all-buffers ?DO
      I .block @ after 1+ THIRD WITHIN  I .updated @ AND IF DROP I .block @  I TO found THEN
   /buffer +LOOP DROP found ;
\ Lowest first: a disk appends in place, but needs room for a second copy to change what is there.
: try-buffers {: repeat? -- :}
   -1 BEGIN next-updated ?DUP WHILE DUP repeat? try-buffer  .block @ REPEAT ;
\ Writes the blocks that were updated.
: SAVE-BUFFERS ( -- )  begin-saving TRUE try-buffers end-saving ;
\ Writes the blocks that were updated, and empties the block buffers.
: FLUSH ( -- )  SAVE-BUFFERS EMPTY-BUFFERS ;
:NONAME ( -- )  FALSE try-buffers ; savers add-hook

: buffer-for {: u | oldest -- buffer :}  \ the one that holds the block, or else the one to reuse
   ?buffers  block-buffers @ TO oldest
   all-buffers DO
      I .block @ u = IF I UNLOOP EXIT THEN
      I .last-use @ oldest .last-use @ < IF I TO oldest THEN
   /buffer +LOOP oldest ;
: assign-buffer {: u xt | buffer -- a-addr :}  \ xt ( addr u -- ) fills a buffer that is reused
   u ?block buffer-for TO buffer
   buffer .block @ u <> IF
      buffer save-buffer  buffer .block ON  buffer .block-data u xt EXECUTE  u buffer .block !
   THEN
   1 buffer-uses +!  buffer-uses @ buffer .last-use !  buffer current-buffer !  buffer .block-data ;
\ Gives the address of a buffer that holds block u.
: BLOCK ( u -- a-addr )  ['] read-block assign-buffer ;
\ Gives the address of a buffer for block u, without reading the block.
: BUFFER ( u -- a-addr )  [: DROP /block BLANK ;] assign-buffer ;
\ Marks the block that was asked for last as changed.
: UPDATE ( -- )  current-buffer @ ?DUP IF DUP .refused OFF  DUP .block @ 0>= SWAP .updated ! THEN ;

\ Keeps blocks in this file of the working volume from here on, in place of blocks.fb.
: OPEN-BLOCKS ( c-addr u -- )  2>R FLUSH 2R> new-place DROP block-path path! ;
\ Keeps blocks in this file of the working volume from here on, in place of blocks.fb.
: USE ( "name" -- )  next-name OPEN-BLOCKS ;

\ Holds the number of the block that was listed last.
VARIABLE SCR ( -- a-addr )
\ Prints a block as 16 lines.
: LIST ( u -- )
   DUP BLOCK  OVER SCR !  ." Block " SWAP .decimal CR
   /block /block-line / 0 DO
      I [: 2 .R ;] 10 in-base  DUP /block-line -TRAILING DUP IF SPACE THEN TYPE CR  /block-line +
   LOOP DROP ;

\ The source is a copy, since what it does may reuse the buffer. Errors give the block as the line.
: enter-block ( u -- )
   DUP BLOCK source-allocation @ /block MOVE  source-allocation @ /block set-line  DUP BLK ! source-line ! ;
' enter-block IS reload-block
: next-block ( -- flag )  BLK @ 1+ DUP #blocks U< TUCK IF enter-block ELSE DROP THEN ;
: load-block ( i*x u -- j*x )
   DUP 0= IF S" block 0 cannot be loaded" -35 throw-about THEN
   push-source  /block ALLOCATE THROW source-allocation !  ['] next-block source-refill !
   enter-block  block-path path@ source-name 2!  interpret pop-source ;
\ Interprets the blocks from u1 to u2.
: THRU ( i*x u1 u2 -- j*x )  1+ OVER MAX SWAP ?DO I load-block LOOP ;
\ Goes on with the next block.
: --> ( -- )  REFILL DROP ; IMMEDIATE

\ The standard's LOAD takes a block and this machine's takes a file, so the context decides.
: file-follows? ( -- flag )
   DEPTH 0= >R  >IN @ PARSE-NAME ROT >IN !
   DUP 0= IF 2DROP RDROP FALSE EXIT THEN  R> IF 2DROP TRUE EXIT THEN
   2DUP FIND-NAME IF 2DROP FALSE ELSE look-up NIP NIP 0<> THEN ;
\ Interprets block u; or, followed by the name of a file, that file.
: LOAD ( i*x u -- j*x ) ( i*x "name" -- j*x )  file-follows? IF INCLUDE ELSE ?popped load-block THEN ;
