\ Printing floats.

: finite? ( -- flag ) ( F: r -- )  f>bits 52 RSHIFT INVERT $7FF AND 0<> ;
: minus? ( -- flag ) ( F: r -- )  f>bits 0< ;
: special-name ( -- c-addr u ) ( F: r -- )
   FDUP FDUP F<> IF FDROP S" nan" ELSE minus? IF S" -inf" ELSE S" inf" THEN THEN ;

\ The decimal form of the float in hand: 0.d1d2... times ten to the power of its point.
800 CONSTANT max-figures        \ no float has more
VARIABLE figures                \ their address
VARIABLE #figures
VARIABLE point
: round-to ( u -- ) ( F: r -- )
   1 MAX max-figures MIN DUP #figures !  DUP transient DUP figures !  SWAP f>decimal point ! ;
: figure ( n -- char )  DUP #figures @ U< IF figures @ + C@ ELSE DROP [CHAR] 0 THEN ;
: round-at ( u -- ) ( F: r -- )  \ to u figures, where there may be none
   DUP 0> IF round-to EXIT THEN
   max-figures round-to  0= 0 figure [CHAR] 5 >= AND  #figures OFF
   IF [CHAR] 1 figures @ C!  1 #figures !  1 point +! THEN ;

\ Stores the first u digits of a float, which is 0.digits times ten to the power n.
: REPRESENT ( c-addr u -- n negative? finite? ) ( F: r -- )
   ?length {: text length :}  FDUP minus?
   FDUP finite? 0= IF text length BLANK  special-name length MIN text SWAP MOVE  0 SWAP FALSE EXIT THEN
   length round-at  length 0 ?DO I figure text I + C! LOOP  point @ SWAP TRUE ;

VARIABLE significant  15 significant !
\ Gives the number of significant digits that F. FE. and FS. print, 15 at first.
: PRECISION ( -- u )  significant @ ;
\ Sets the number of significant digits that F. FE. and FS. print.
: SET-PRECISION ( u -- )  significant ! ;

: .figures ( from to -- )  OVER MAX SWAP ?DO I figure EMIT LOOP ;
: .start? ( -- flag ) ( F: r -- )  \ prints the sign, or all of a float that is not finite
   f>bits ?popped bits>f  FDUP finite? 0= IF special-name TYPE SPACE FALSE EXIT THEN
   FDUP minus? IF ." -" THEN  PRECISION round-to TRUE ;
: figures-end ( -- n )  \ behind the last that is not 0
   #figures @ BEGIN DUP WHILE DUP 1- figure [CHAR] 0 = WHILE 1- REPEAT THEN ;
: .with-exponent ( before -- )  \ so many figures before the point
   0 OVER .figures ." ."  DUP PRECISION .figures  ." E" point @ SWAP - .decimal SPACE ;

\ Prints a float without an exponent, and a space.
: F. ( F: r -- )
   .start? IF point @ 1- 0 MIN point @ .figures  ." ."  point @ figures-end .figures SPACE THEN ;
\ Prints a float with one digit before the point, an exponent and a space.
: FS. ( F: r -- )  .start? IF 1 .with-exponent THEN ;
\ Prints a float with an exponent that is a multiple of 3, and a space.
: FE. ( F: r -- )  .start? IF point @ 1- S>D 3 FM/MOD DROP 1+ .with-exponent THEN ;

\ Prints the depth of the floating-point stack and its floats, top last, and leaves them there.
: F.S ( -- )
   ?STACK ." <" FDEPTH .decimal ." > "  FDEPTH BEGIN ?DUP WHILE 1- DUP FPICK FS. REPEAT ;
