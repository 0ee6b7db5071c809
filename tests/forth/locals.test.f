\ Lists of locals: comments and types.

T{ :NONAME { a ( x ) b } a b ; 7 1 2 3 ROLL EXECUTE -> 7 1 2 }T
: OVER-LINES { a   \ the first, of { 1 2 }
               b   \ the second
               | c ( and one
                     more ) -- b a 0 }  b a c ;
T{ 1 2 OVER-LINES -> 2 1 0 }T
: OLD-BAR { a \ b } a b ;
T{ 1 2 OLD-BAR -> 1 2 0 }T
: BARRED LOCALS| a ( top ) b \ second
   c | a b c ;
T{ 1 2 3 BARRED -> 3 2 1 }T

: ADDRESSED { W^ a D^ d C^ c | W^ z }  1 a +!  a @  d 2@  c C@  z @ ;
T{ 9 1 2 $141 ADDRESSED -> 10 1 2 $41 0 }T
: NARROW { C: c D: d }  c d  $142 TO c  3 4 TO d  c d ;
T{ $141 1 2 NARROW -> $41 1 2 $42 3 4 }T
: TWICE { XT: action }  action action ;
T{ 1 ' 2* TWICE -> 4 }T
: ODD-NAME { x^ } x^ ;
T{ 5 ODD-NAME -> 5 }T
: REFUSED ( c-addr u -- n )  ['] EVALUATE CATCH NIP NIP ;
T{ S" : t { Q^ a } ;" REFUSED  S" : t { a n: b } ;" REFUSED  S" : t { W^ a } 1 TO a ;" REFUSED
   -> -32 -32 -32 }T
