\ Open files on a disk. A file's whole content is in memory, shared by all who have it open, and
\ goes to the disk in one piece when it is flushed or closed.

BEGIN-STRUCTURE /content
   /entry +                                     \ its entry while the directory has none
   FIELD: .slot ( content -- a-addr )           \ -1 once the file is deleted
   FIELD: .users ( content -- a-addr )
   FIELD: .data ( content -- a-addr )           \ whole sectors on the heap
   FIELD: .length ( content -- a-addr )
   FIELD: .unsaved ( content -- a-addr )
   FIELD: .unchanged ( content -- a-addr )      \ how many of the first bytes are as on the disk
   2FIELD: .spoiled ( content -- a-addr )       \ why the last write failed, or an empty string
END-STRUCTURE

: content-bytes ( content -- addr u )  DUP .data @ SWAP .length @ ;
: sectors-needed ( u -- n )  sectors-for 1 MAX ;  \ the original refuses a file that has none
: make-room ( u content -- )  .data TUCK @ SWAP sectors-needed /sector * RESIZE THROW SWAP ! ;
: detach-slot ( slot -- )  open-content DUP @ ?DUP IF .slot ON THEN OFF ;
: drop-user {: content -- :}
   -1 content .users +!  content .users @ ?EXIT
   content .slot @ DUP 0< IF DROP ELSE detach-slot THEN
   content .data @ discard-memory  content discard-memory ;

\ What is only appended to can stay where it is: a cut leaves its old bytes as they were.
: appending? ( unchanged entry -- flag )  TUCK entry-size =  SWAP in-use? AND ;
: fits? {: length unchanged entry -- flag :}
   length sectors-needed  unchanged entry appending? entry entry-sectors AND -  drive .free-sectors @ <= ;

\ A write that fails changes nothing, but leaves a content that the program did not mean. So each
\ step that can fail first gives its reason, and the content is not saved while one stands.
: at-risk ( c-addr u content -- )  .spoiled 2! ;
: ?unspoiled ( content -- )
   .spoiled 2@ DUP IF begin-refusal TYPE ." , so the changes were not saved" end-refusal THEN 2DROP ;
VARIABLE probed
: probe-memory ( addr u -- )  \ faults if MOVE would; no gap in memory is as small as the step
   BOUNDS 2DUP DO I C@ probed ! 4096 +LOOP  DROP 1- C@ probed ! ;
: ?source-sound {: from length content -- :}
   content .unsaved @ 0= IF length ?length DROP THEN
   S" a write came from a bad address" content at-risk  from length ?length probe-memory ;

: append-only ( -- )  S" it is marked append-only" refuse ; no-return
: ?at-end {: offset content -- :}
   content append-flag entry-flag?  offset content .length @ U< AND IF append-only THEN ;

\ Prepares for a change from an offset on, after which the content has a new length.
: prepare-change {: offset length content -- :}
   content .unchanged @ offset UMIN TO offset
   S" the disk is full" content at-risk
   length offset content .slot @ 0 MAX stored-entry fits? 0= IF disk-full THEN
   S" the memory is full" content at-risk  length content make-room
   0 0 content at-risk
   content content-bytes + length content .length @ - 0 MAX ERASE
   length content .length !  offset content .unchanged !  content .unsaved ON ;

: write-content {: first content entry -- :}
   content content-bytes TUCK + SWAP  DUP sectors-needed /sector * SWAP - ERASE
   content .length @ sectors-needed first ?DO
      content .data @ I /sector * +  I entry nth-sector write-sector
   LOOP ;
: place-content {: content entry -- kept :}  \ gives how many bytes are in place already
   content .unchanged @ content .slot @ stored-entry appending? IF
      content .length @ sectors-needed entry give-more-sectors? IF entry entry-size EXIT THEN
   THEN
   content .length @ sectors-needed entry give-new-sectors  0 ;
: describe-content {: kept content entry -- :}
   kept 0<> entry has-crc? AND IF entry .crc L@ content content-bytes kept /STRING
   ELSE 0 content content-bytes THEN  +crc entry .crc L!
   content .length @ entry .bytes-used L!  entry stamp-entry ;
: save-content {: content | entry kept -- :}
   content .slot @ 0< ?EXIT  content ?unspoiled  content .unsaved @ 0= ?EXIT
   new-plan  content .slot @ plan-change TO entry  content .slot @ entry-in entry /entry MOVE
   content entry place-content TO kept
   kept /sector / content entry write-content  kept content entry describe-content  commit-plan
   content .length @ content .unchanged !  content .unsaved OFF ;

: content-of ( file -- content )  DUP .volume @ select-drive .backing @ ;
: disk-bytes-ahead ( file -- addr u )  DUP .backing @ content-bytes  ROT .position @ OVER UMIN /STRING ;
: disk-write-ahead {: from length file | content -- :}
   file content-of TO content
   file .position @ content ?at-end  from length content ?source-sound
   file .position @  DUP length + content .length @ UMAX  content prepare-change
   from content .data @ file .position @ + length MOVE ;
: disk-length-of ( file -- u )  .backing @ .length @ ;
: disk-set-length ( u file -- )  content-of 2DUP ?at-end  OVER SWAP prepare-change ;
: disk-save-changes ( durable? file -- )
   NIP DUP writes? IF content-of save-content ELSE DROP THEN ;
: disk-let-go ( file -- )  DUP .volume @ TO drive  .backing @ drop-user ;

CREATE disk-file-methods
   ' disk-bytes-ahead , ' disk-write-ahead , ' disk-length-of , ' disk-set-length ,
   ' disk-save-changes , ' disk-let-go ,

: new-content {: slot | content -- content :}
   /content allocate-zeroed TO content  slot stored-entry DUP in-use? IF content /entry MOVE ELSE DROP THEN
   slot content .slot !  content DUP slot open-content ! ;
: share-content {: slot file -- content :}
   slot open-content @ ?DUP 0= IF slot new-content THEN
   1 OVER .users +!  DUP file .backing !  disk-file-methods file .methods ! ;
: load-content {: content | entry -- :}
   content .users @ 1 > ?EXIT
   content .slot @ stored-entry TO entry
   entry entry-size content make-room  content .data @ entry read-content
   entry entry-size DUP content .length ! content .unchanged ! ;
: create-vacant ( file -- content )
   unused-slot SWAP share-content >R
   vacancy R@ name-entry  R@ entry-name type-for-name R@ .file-type C!  R> ;
: ?changeable ( slot -- )  entry-in read-only-flag entry-flag? IF S" it is marked read-only" refuse THEN ;
: ?not-folder ( slot -- )  folder-slot? IF S" it is a folder" refuse THEN ;
: ?plain {: entry file -- :}  \ others have rules of their own for writing
   entry encrypted-flag entry-flag? IF S" it is encrypted, and cannot be written" refuse THEN
   entry .file-type C@ stream-type = IF S" it is a stream, and cannot be written" refuse THEN
   entry append-flag entry-flag?  file host_mode_create mode? AND IF append-only THEN ;
: open-existing {: slot file -- content :}
   slot ?present ?not-folder
   file writes? IF slot ?changeable  slot entry-in file ?plain THEN
   slot file share-content ;

: disk-open-at {: file volume -- :}
   volume select-drive
   file writes? IF ?medium-writable THEN
   file .path 2@ target-slot
   file host_mode_create mode? 0= IF file open-existing load-content EXIT THEN
   DUP vacant = IF DROP file create-vacant ELSE file open-existing THEN  0 0 ROT prepare-change ;
