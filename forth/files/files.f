\ Open files, whatever their volume. These words throw; file-access.f turns that into an ior.

\ A fileid is never used twice, so a stale one cannot reach another file.
VARIABLE open-files
VARIABLE last-fileid
: list-file ( file -- )
   1 last-fileid +!  last-fileid @ OVER .fileid !  open-files @ OVER .older-file !  open-files ! ;
: link-to ( fileid -- a-addr )  \ the cell that points to the file, or to 0
   open-files BEGIN DUP @ WHILE 2DUP @ .fileid @ <> WHILE @ .older-file REPEAT THEN NIP ;
: >file ( fileid -- file )
   link-to @ DUP 0= IF S" the file is not open" -37 throw-about THEN  about-file ;

: new-file {: path length volume mode | file -- file :}
   /file length + allocate-zeroed TO file
   path file /file + length MOVE  file /file + length file .path 2!
   volume file .volume !  mode file .mode !  file list-file  file ;
: free-file {: file -- :}
   file .older-file @ file .fileid @ link-to !
   file .methods @ IF file let-go THEN  file discard-memory ;
: open-place ( path u volume mode -- file )
   new-file DUP about-file [: hold-break DUP .volume @ open-at allow-break ;] CATCH
   ?DUP IF NIP SWAP free-file raise THEN ;

: ?readable ( file -- file )  DUP host_mode_read mode? 0= IF S" it is not open for reading" refuse THEN ;
: ?writable ( file -- file )  DUP host_mode_write mode? 0= IF S" it is not open for writing" refuse THEN ;
: move-on ( n file -- )  .position +! ;

: read-bytes {: buffer length file | count -- count :}
   BEGIN count length < WHILE file bytes-ahead length count - UMIN DUP WHILE
      TUCK buffer count + SWAP MOVE  DUP +TO count  file move-on
   REPEAT 2DROP THEN count ;
: next-byte ( file -- char | -1 )  bytes-ahead IF C@ ELSE DROP -1 THEN ;
: skip-line-end ( char file -- )
   1 OVER move-on  SWAP 13 = IF DUP next-byte 10 = IF 1 OVER move-on THEN THEN DROP ;
: line-length ( c-addr u -- u' )  OVER >R BOUNDS find-line-end NIP R> - ;
: read-text-line {: buffer length file | count text size taken -- count flag :}
   length ?length DROP
   BEGIN
      file bytes-ahead  DUP 0= IF 2DROP count DUP 0<> EXIT THEN
      length count - UMIN  2DUP line-length TO taken TO size TO text
      text buffer count + taken MOVE  taken +TO count  taken file move-on
      taken size < IF text taken + C@ file skip-line-end  count TRUE EXIT THEN
   count length = UNTIL  count TRUE ;
: read-whole {: file -- heap-addr u :}  \ its position stays
   file .position @  file length-of DUP ALLOCATE IF S" it is too large for the memory" refuse THEN
   file .position OFF  DUP ROT file read-bytes  ROT file .position ! ;
: slurp-open ( file -- heap-addr u )  DUP >R ['] read-whole CATCH  R> free-file THROW ;  \ closes it

\ Ctrl-C waits for a change, as it is no reason to drop the file.
: begin-change ( file -- )  hold-break .reported OFF ;
: write-bytes {: from length file -- :}
   length 0= ?EXIT
   file begin-change  from length file write-ahead  length file move-on  allow-break ;
: resize-to ( u file -- )  DUP begin-change set-length allow-break ;
: save-file ( durable? file -- )  hold-break save-changes allow-break ;
\ The file is closed even if its changes cannot be saved.
: finish-file {: file -- :}
   FALSE file ['] save-file CATCH DUP IF NIP NIP THEN  file free-file  THROW ;

: save-left-open {: file -- :}
   file .methods @ 0= ?EXIT  \ the run was cut short before it was open
   FALSE file about-file ['] save-file CATCH ?DUP 0= ?EXIT  NIP NIP
   file .reported @ IF DROP ELSE note-failure  file .reported ON THEN ;
:NONAME ( -- )  open-files @ BEGIN ?DUP WHILE DUP save-left-open .older-file @ REPEAT ; savers add-hook
