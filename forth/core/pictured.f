\ Printing numbers.

512 CONSTANT /picture
CREATE picture  /picture ALLOT
VARIABLE picture-length
VARIABLE outer-length  \ how much of it belongs to the numbers that <<# has set aside

\ Starts building the text of a number, from its last character to its first.
: <# ( -- )  picture-length OFF  outer-length OFF ;
: picture-text ( -- c-addr u )  picture /picture + picture-length @ TUCK - SWAP outer-length @ - ;
\ Ends what <# started, and gives the text.
: #> ( xd -- c-addr u )  2DROP picture-text ;
\ Puts a character in front of the number's text.
: HOLD ( char -- )
   picture-length @ 1+  DUP /picture U> IF -17 raise THEN  DUP picture-length !
   picture /picture + SWAP - C! ;
\ Puts a string in front of the number's text.
: HOLDS ( c-addr u -- )  BEGIN DUP WHILE 1- 2DUP + C@ HOLD REPEAT 2DROP ;
\ Puts a minus sign in front of the number's text if n is negative.
: SIGN ( n -- )  0< IF [CHAR] - HOLD THEN ;
\ Starts a number as <# does, but sets aside any that is being built, until #>>.
: <<# ( -- )  outer-length @ DUP 8 RSHIFT HOLD HOLD  picture-length @ outer-length ! ;
\ Frees the text of the number that <<# started.
: #>> ( -- )
   outer-length @ 0= ?EXIT
   outer-length @ picture-length !  picture-text DROP W@ outer-length !  -2 picture-length +! ;

: >digit ( u -- char )  DUP 9 > 7 AND + [CHAR] 0 + ;
: tenth ( u -- u/10 )  $CCCCCCCCCCCCCCCD UM* NIP 3 RSHIFT ;
: last-digit ( u -- digit u' )  BASE @ 10 = IF DUP tenth TUCK 10 * - SWAP ELSE radix U/MOD THEN ;
\ Puts the last digit of a double in front of the number's text, and gives the rest.
: # ( ud1 -- ud2 )  DUP IF radix UD/MOD ROT ELSE DROP last-digit 0 ROT THEN  >digit HOLD ;
\ Puts all digits of a double in front of the number's text.
: #S ( ud -- 0 0 )  BEGIN # 2DUP D0= UNTIL ;

: type-right ( c-addr u width -- )  OVER - SPACES TYPE ;
\ Prints an unsigned double at the right of a field.
: UD.R ( ud width -- )  >R <# #S #> R> type-right ;
\ Prints a double at the right of a field.
: D.R ( d width -- )  >R TUCK DABS <# #S ROT SIGN #> R> type-right ;
: ?popped ( x -- x )  >R ?STACK R> ;

\ A single number has a buffer of its own, which ends with a space, and leaves the picture alone.
HERE 71 ALLOT  BL C,  71 + CONSTANT digits-end
: before ( c-addr char -- c-addr-1 )  SWAP 1- TUCK C! ;
: unsigned-text ( u -- c-addr u )
   digits-end SWAP  BASE @ 10 = IF
      BEGIN DUP tenth DUP >R 10 * - [CHAR] 0 + before  R> DUP 0= UNTIL
   ELSE BEGIN radix U/MOD >R >digit before  R> DUP 0= UNTIL THEN
   DROP digits-end OVER - ;
: signed-text ( n -- c-addr u )  DUP >R ABS unsigned-text  R> 0< IF SWAP [CHAR] - before SWAP 1+ THEN ;
\ Prints a number at the right of a field.
: .R ( n width -- )  >R ?popped signed-text R> type-right ;
\ Prints an unsigned number at the right of a field.
: U.R ( u width -- )  >R ?popped unsigned-text R> type-right ;
\ Prints a double and a space.
: D. ( d -- )  2>R ?STACK 2R> 0 D.R SPACE ;
\ Prints an unsigned double and a space.
: UD. ( ud -- )  2>R ?STACK 2R> 0 UD.R SPACE ;
\ Prints a number and a space.
: . ( n -- )  ?popped signed-text 1+ TYPE ;
\ Prints an unsigned number and a space.
: U. ( u -- )  ?popped unsigned-text 1+ TYPE ;
\ Prints the number stored at an address.
: ? ( addr -- )  @ . ;

: in-base ( i*x xt base -- j*x )  BASE @ >R  BASE ! EXECUTE  R> BASE ! ;
: .decimal ( n -- )  [: 0 .R ;] 10 in-base ;
: .hex ( u -- )  [CHAR] $ EMIT  [: 0 U.R ;] 16 in-base ;
: .digits ( u n -- )  [: >R 0 <# R> 0 ?DO # LOOP #> TYPE ;] 16 in-base ;  \ n hexadecimal ones
\ Prints a number in decimal, and a space.
: DEC. ( n -- )  .decimal SPACE ;
\ Prints an unsigned number in hexadecimal, with a $ and a space.
: HEX. ( u -- )  ?popped .hex SPACE ;
