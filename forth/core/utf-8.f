\ Single characters in UTF-8.

: continuation? ( byte -- flag )  $C0 AND $80 = ;
: sequence-length ( lead-byte -- n )  INVERT 56 LSHIFT CLZ ;
: trailing-bytes ( code-point -- n )  DUP $7F U> OVER $7FF U> + SWAP $FFFF U> + NEGATE ;
: surrogate? ( u -- flag )  $D800 $E000 WITHIN ;
: well-formed? ( code-point n -- flag )  \ a character, and in its shortest form
   OVER trailing-bytes 1+ =  OVER $110000 < AND  SWAP surrogate? 0= AND ;
: add-trailing ( bits c-addr n -- code-point | -1 )
   BOUNDS DO I C@ continuation? 0= IF DROP -1 LEAVE THEN  6 LSHIFT I C@ $3F AND OR LOOP ;
\ The character at the start of a string that is not empty, or -1 if it is not UTF-8.
: utf-8@ ( c-addr u -- code-point n )
   OVER C@ DUP $80 < IF NIP NIP 1 EXIT THEN
   DUP sequence-length >R                                   ( c-addr u lead-byte ) ( R: n )
   DUP $C2 $F5 WITHIN  ROT R@ U< 0= AND IF
      $7F R@ RSHIFT AND  SWAP 1+ R@ 1- add-trailing  DUP R@ well-formed? IF R> EXIT THEN
   ELSE DROP THEN  R> 2DROP -1 1 ;
\ The same, but a byte that is not UTF-8 stands for itself.
: first-xchar ( c-addr u -- xchar n )  OVER SWAP utf-8@ OVER 0< IF NIP SWAP C@ SWAP ELSE ROT DROP THEN ;

: put ( c-addr char -- c-addr+1 )  OVER C! 1+ ;
: put-trailing ( c-addr code-point n -- c-addr' )
   0 SWAP 1- DO TUCK I 6 * RSHIFT $3F AND $80 OR put SWAP -1 +LOOP DROP ;
: put-utf-8 ( c-addr code-point -- c-addr' )
   DUP $80 U< IF put EXIT THEN
   DUP trailing-bytes >R
   TUCK R@ 6 * RSHIFT  $FF80 R@ RSHIFT OR put  SWAP R> put-trailing ;
