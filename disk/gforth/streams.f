\ Gforth's words that send printed text, or take source text, elsewhere.

LIBRARY gforth

VARIABLE outfile
: to-outfile ( c-addr u -- )  outfile @ WRITE-FILE THROW ;
: outfile@ ( -- fileid )  diversion @ ['] to-outfile = IF outfile @ ELSE STDOUT THEN ;
: outfile! ( fileid -- )  DUP outfile !  STDOUT <> ['] to-outfile AND diversion ! ;
\ Gives the file that TYPE and EMIT write to. TO changes it.
' outfile@ ' outfile! computed-value: OUTFILE-ID ( -- fileid )

VARIABLE collector              \ a string variable
: collect ( c-addr u -- )  collector @ $+! ;
: keeping-output ( i*x xt -- j*x )
   diversion @ outfile @ collector @ {: old-diversion old-file old-collector :}
   CATCH  old-diversion diversion !  old-file outfile !  old-collector collector !  THROW ;
\ Executes a word, with what it prints going to a file.
: OUTFILE-EXECUTE ( i*x xt fileid -- j*x )  [: outfile! EXECUTE ;] keeping-output ;
\ Executes a word, and appends what it prints to a string variable.
: $EXEC ( i*x xt a-addr -- j*x )  [: collector !  ['] collect diversion !  EXECUTE ;] keeping-output ;
\ Executes a word, and gives what it printed, on the heap.
: >STRING-EXECUTE ( i*x xt -- j*x c-addr u )  {: | W^ text :}  text $EXEC  text $@ SAVE-MEM  text $FREE ;
\ Executes a word, and gives what it printed, in the ring of strings.
: $TMP ( i*x xt -- j*x c-addr u )  >STRING-EXECUTE OVER >R transient-copy R> FREE THROW ;

\ Gives the file that KEY reads.
STDIN CONSTANT INFILE-ID ( -- fileid )
\ Reads one byte, or gives #EOF.
: KEY-FILE {: fileid | C^ char -- char :}  char 1 fileid READ-FILE THROW IF char C@ ELSE 4 THEN ;
\ Executes a parsing word with an open file as its input, and closes the file.
: EXECUTE-PARSING-FILE ( i*x fileid xt -- j*x )
   >R DUP STDIN = IF DROP push-console ELSE >file ?readable ?not-loading push-source enter-file THEN
   R> EXECUTE pop-source ;
\ True if the file of a name has been loaded.
: INCLUDED? ( c-addr u -- flag )  seek-name known-module? ;

\ Rings the terminal's bell.
: BELL ( -- )  #BELL EMIT ;
\ Moves the cursor n columns back.
: BACKSPACES ( n -- )  0 +DO #BS EMIT LOOP ;
\ Starts a control sequence of the terminal.
: ESC[ ( -- )  control-sequence ;

\ The F1 key.
K-F1 CONSTANT K1 ( -- u )
\ The F2 key.
K-F2 CONSTANT K2 ( -- u )
\ The F3 key.
K-F3 CONSTANT K3 ( -- u )
\ The F4 key.
K-F4 CONSTANT K4 ( -- u )
\ The F5 key.
K-F5 CONSTANT K5 ( -- u )
\ The F6 key.
K-F6 CONSTANT K6 ( -- u )
\ The F7 key.
K-F7 CONSTANT K7 ( -- u )
\ The F8 key.
K-F8 CONSTANT K8 ( -- u )
\ The F9 key.
K-F9 CONSTANT K9 ( -- u )
\ The F10 key.
K-F10 CONSTANT K10 ( -- u )
\ The F11 key.
K-F11 CONSTANT K11 ( -- u )
\ The F12 key.
K-F12 CONSTANT K12 ( -- u )
