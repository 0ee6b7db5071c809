\ Floats in columns of a fixed width. The text is built from its end, as that of any number is.

: hold-figures ( from to -- )  BEGIN 2DUP < WHILE 1- DUP figure HOLD REPEAT 2DROP ;
: held-length ( -- u )  picture-text NIP ;

: fixed? {: width decimals least minus -- flag :} ( F: r -- )
   FDUP max-figures round-to  point @ decimals + DUP round-at  DUP 0> IF DROP point @ decimals + THEN
   width minus + decimals - 1- {: shown room :}
   shown 0 MAX least <  point @ 0 MAX room > OR IF FALSE EXIT THEN
   point @ DUP decimals + hold-figures  [CHAR] . HOLD
   point @ 1- 0 MIN  room IF point @ hold-figures ELSE DROP THEN TRUE ;

: hold-exponent ( -- )
   [: point @ 1- DUP ABS 0 #S 2DROP SIGN ;] 10 in-base  [CHAR] E HOLD ;
: exponent-length ( -- u )  <<# hold-exponent held-length #>> ;
: exponential? {: width minus | room -- flag :} ( F: r -- )
   FDUP max-figures round-to
   \ Rounding may lengthen the exponent, which leaves room for one figure less.
   2 0 DO width minus + exponent-length - TO room  FDUP room 1- round-to LOOP FDROP
   room 1 < IF FALSE EXIT THEN
   hold-exponent  room 1 > IF 1 room 1- hold-figures  [CHAR] . HOLD THEN  0 figure HOLD TRUE ;

: hold-up-to ( width char -- )  SWAP held-length - 0 MAX 0 ?DO DUP HOLD LOOP DROP ;
: hold-column {: width decimals least | minus -- :} ( F: r -- )
   FDUP finite? 0= IF special-name width MIN  width OVER - BL hold-up-to HOLDS EXIT THEN
   FDUP minus? TO minus
   FDUP width decimals least minus fixed? IF FDROP ELSE
      width minus exponential? 0= IF width [CHAR] * hold-up-to EXIT THEN
   THEN  minus SIGN  width BL hold-up-to ;

\ Gives the text that F.RDP prints.
: F>STR-RDP ( width decimals least -- c-addr u ) ( F: r -- )
   f>bits ?popped bits>f  <<# hold-column picture-text transient-copy #>> ;
\ Stores the text that F.RDP prints.
: F>BUF-RDP ( c-addr width decimals least -- ) ( F: r -- )  F>STR-RDP ROT SWAP MOVE ;
\ Prints a float in a column: with so many decimals if they show the least digits, else with an E.
: F.RDP ( width decimals least -- ) ( F: r -- )  F>STR-RDP TYPE ;
