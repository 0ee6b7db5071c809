\ Sources whose text is in memory: strings, and files that have been read whole.

: free-text ( -- )  source-allocation @ ?DUP IF source-allocation OFF FREE DROP THEN ;
: ?close-source ( -- )  source-close @ ?DUP IF source-close OFF EXECUTE THEN ;
: pop-source ( -- )
   hold-break
   ?close-source free-text  base-outside @ ?DUP IF BASE ! THEN
   -1 source-depth +!  source-depth @ nth-source var_source /source CMOVE
   allow-break ;
: pop-sources ( depth -- )  BEGIN DUP source-depth @ U< WHILE pop-source REPEAT DROP ;

\ The top bit of the first byte that is below 14 is the lowest bit set.
: controls ( x -- mask )  DUP $0E0E0E0E0E0E0E0E - SWAP INVERT AND $8080808080808080 AND ;
: skip-printable ( end addr -- end addr' )  \ a cell at a time, so it may stop short of the end
   BEGIN 2DUP CELL+ U>= WHILE DUP @ controls ?DUP IF CTZ 3 RSHIFT + EXIT THEN CELL+ REPEAT ;
\ A line ends with LF, CR LF or CR.
: find-line-end ( end addr -- end addr' )
   BEGIN skip-printable 2DUP <> WHILE DUP C@ DUP 10 <> SWAP 13 <> AND WHILE 1+ REPEAT THEN ;
: past-line-end ( end addr -- addr' )
   2DUP 1+ U> IF DUP W@ $0A0D = - THEN  1+ UMIN ;
: skip-preamble ( c-addr u -- c-addr' u' )
   skip-byte-order-mark  source-line @ 1 = IF 2DUP S" #!" STRING-PREFIX? IF DROP 0 THEN THEN ;
: take-line ( offset -- )
   DUP source-position !
   source-text @ source-size @ BOUNDS ROT +  TUCK find-line-end
   TUCK past-line-end source-text @ - source-cursor @ !
   OVER -  source-position @ 0= IF skip-preamble THEN set-line ;
: next-line ( -- flag )
   source-cursor @ @ DUP source-size @ U< IF 1 source-line +!  take-line TRUE EXIT THEN
   DROP  >IN @ 0= IF var_source_length OFF THEN  FALSE ;  \ a line that REFILL passed over stays so

: use-own-cursor ( -- )  own-cursor OFF  own-cursor source-cursor ! ;
: set-text ( c-addr u -- )
   2DUP converter ?DUP IF recode  free-text OVER source-allocation !  use-own-cursor THEN
   source-size !  source-text ! ;
\ Makes the current source read lines from text on the heap, which it will free. The cursor, if
\ not 0, is a cell that holds the offset of the next line.
: take-text ( heap-addr u cursor | 0 -- )
   ?DUP IF source-cursor ! ELSE use-own-cursor THEN
   OVER source-allocation !  ['] next-line source-refill !  set-text ;

: unfinished-definition ( -- )
   begin-detail ." the definition " owner @ NAME>STRING DUP IF ." of " TYPE SPACE ELSE 2DROP THEN
   ." has no ;" -39 end-detail raise ;
: interpret-lines ( i*x -- j*x )
   outer-context @ >R  interpret-all
   outer-context @ R> U> IF unfinished-definition THEN ;
: interpret-source ( i*x -- j*x )  interpret-lines pop-source ;

: push-string ( c-addr u -- )  push-source  source-identity ON  set-line ;
\ Interprets a string.
: EVALUATE ( i*x c-addr u -- j*x )  ?length push-string interpret pop-source ;
\ Executes a parsing word with a string as its input.
: EXECUTE-PARSING ( i*x c-addr u xt -- j*x )  -ROT push-string EXECUTE pop-source ;

DEFER reload-block ( u -- )
\ Gives what RESTORE-INPUT needs to come back to this place in the input source.
: SAVE-INPUT ( -- x1 ... xn n )  source-position @ source-line @ BLK @ >IN @ source-depth @ 5 ;
: return-to-line ( position line block -- failed? )
   ?DUP IF NIP NIP reload-block FALSE EXIT THEN
   DUP source-line @ = IF 2DROP FALSE EXIT THEN
   source-refill @ ['] next-line = IF source-line ! take-line FALSE ELSE 2DROP TRUE THEN ;
: discard ( x1 ... xn n -- )  0 ?DO DROP LOOP ;
\ Goes back to where SAVE-INPUT was; true if that is not possible.
: RESTORE-INPUT ( x1 ... xn n -- flag )
   DUP 5 <> IF discard TRUE EXIT THEN
   DROP source-depth @ <> IF 4 discard TRUE EXIT THEN
   >R return-to-line DUP IF RDROP ELSE R> >IN ! THEN ;
