\ Showing the source of a word, from what forth/files/origins.f has noted.

LIBRARY help

: from-file? ( xt -- flag )  DUP rom_end U< IF DROP FALSE ELSE .first-line L@ 0<> THEN ;

: open-origin ( origin -- )  \ as the input source
   DUP .origin-path 2@ about ROT .origin-volume @ R/O open-place slurp-open
   push-source 0 take-text ;
: comment-line? ( -- flag )  PARSE-NAME S" \" spells? >R S" \G" same-name? R> OR ;
\ The first of the comment lines that stand right above a line.
: comment-start ( line -- line' )
   1 SWAP 1 ?DO REFILL 0= ?LEAVE  comment-line? 0= IF DROP I 1+ THEN LOOP ;
: rewind ( -- )  use-own-cursor  source-line OFF ;
: .lines {: first last -- :}
   BEGIN source-line @ last < WHILE REFILL WHILE
      source-line @ first >= IF source-line @ [: 5 .R ;] 10 in-base ."  | " SOURCE TYPE CR THEN
   REPEAT THEN ;

: .source {: xt | origin -- :}
   xt .origin L@ TO origin
   origin .origin-path 2@ TYPE ." :" xt .first-line L@ .decimal
   origin .origin-volume @ system-disk = IF ."  (system disk)" THEN CR
   origin open-origin
   xt .first-line L@ comment-start  rewind  xt .last-line L@ .lines
   source-size @ origin .origin-size @ <> IF
      ." The file has changed since it was loaded; RELOAD loads it again." CR
   THEN  pop-source ;
