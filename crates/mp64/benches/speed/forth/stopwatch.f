\ Times phrases in a loop. It runs in mp64 and in Gforth.

CREATE text 400 ALLOT   VARIABLE #text
: +text ( c-addr u -- )  TUCK text #text @ + SWAP MOVE  #text +! ;

: looped ( c-addr u -- xt )
   0 #text !  S" :NONAME 0 DO " +text  +text  S"  LOOP ;" +text
   text #text @ EVALUATE ;

: microseconds ( count xt -- u )
   UTIME DROP >R  EXECUTE  UTIME DROP R> - ;

\ Long enough for a clock of microseconds, and for a translator to have started.
: enough ( xt -- count )
   {: xt :}  64 BEGIN  DUP xt microseconds 2000 <  OVER xt microseconds 2000 <  OR
   WHILE 2* REPEAT ;

: picoseconds ( xt -- u )
   DUP enough {: xt count :}
   -1  7 0 DO  count xt microseconds UMIN  LOOP  1000000 count */ ;

\ Prints the time of one trip and the phrase, after a mark that no phrase prints.
: time: ( "phrase" -- )
   0 PARSE 2DUP looped picoseconds  CR ." @@ " . TYPE CR ;
