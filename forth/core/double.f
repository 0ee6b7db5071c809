\ Double numbers: 128 bits, the high cell on top.

\ Widens a number.
: S>D ( n -- d )  DUP 0< ;
\ Narrows a double.
: D>S ( d -- n )  DROP ;
\ Adds doubles.
: D+ ( d1 d2 -- d1+d2 )  ROT + >R  OVER + TUCK U> R> SWAP - ;
\ Subtracts doubles.
: D- ( d1 d2 -- d1-d2 )  ROT SWAP - >R  2DUP U< >R -  2R> + ;
\ Adds a number to a double.
: M+ ( d n -- d+n )  S>D D+ ;
\ Changes the sign of a double.
: DNEGATE ( d -- -d )  0 0 2SWAP D- ;
: ?dnegate ( d n -- d | -d )  0< IF DNEGATE THEN ;
\ Gives the magnitude of a double.
: DABS ( d -- ud )  DUP ?dnegate ;
\ Shifts a double left by one bit.
: D2* ( xd -- xd*2 )  2* OVER 63 RSHIFT OR  SWAP 2* SWAP ;
\ Halves a double, rounding down.
: D2/ ( d -- d/2 )  DUP 63 LSHIFT ROT 1 RSHIFT OR  SWAP 2/ ;

\ True if a double is 0.
: D0= ( xd -- flag )  OR 0= ;
\ True if a double is not 0.
: D0<> ( xd -- flag )  OR 0<> ;
\ True if a double is negative.
: D0< ( d -- flag )  NIP 0< ;
\ True if two doubles are equal.
: D= ( xd1 xd2 -- flag )  ROT XOR -ROT XOR D0= ;
\ True if two doubles differ.
: D<> ( xd1 xd2 -- flag )  D= 0= ;
\ True if d1 is less than d2.
: D< ( d1 d2 -- flag )  ROT 2DUP = IF 2DROP U< ELSE > NIP NIP THEN ;
\ True if d1 is greater than d2.
: D> ( d1 d2 -- flag )  2SWAP D< ;
\ True if ud1 is less than ud2, both unsigned.
: DU< ( ud1 ud2 -- flag )  ROT 2DUP = IF 2DROP U< ELSE U> NIP NIP THEN ;
\ True if ud1 is greater than ud2, both unsigned.
: DU> ( ud1 ud2 -- flag )  2SWAP DU< ;
\ True if d1 is at most d2.
: D<= ( d1 d2 -- flag )  D> 0= ;
\ True if d1 is at least d2.
: D>= ( d1 d2 -- flag )  D< 0= ;
\ True if ud1 is at most ud2, both unsigned.
: DU<= ( ud1 ud2 -- flag )  DU> 0= ;
\ True if ud1 is at least ud2, both unsigned.
: DU>= ( ud1 ud2 -- flag )  DU< 0= ;
\ True if a double is greater than 0.
: D0> ( d -- flag )  0 0 D> ;
\ True if a double is 0 or less.
: D0<= ( d -- flag )  D0> 0= ;
\ True if a double is 0 or more.
: D0>= ( d -- flag )  D0< 0= ;
\ Gives the lesser double.
: DMIN ( d1 d2 -- d )  2OVER 2OVER D> IF 2SWAP THEN 2DROP ;
\ Gives the greater double.
: DMAX ( d1 d2 -- d )  2OVER 2OVER D< IF 2SWAP THEN 2DROP ;

: cannot-divide ( divisor -- )  IF -11 ELSE -10 THEN raise ; no-return
\ Divides an unsigned double.
: UM/MOD ( ud u -- remainder quotient )  2DUP U>= IF cannot-divide THEN divide-wide ;
\ Divides an unsigned double, giving a double.
: UD/MOD ( ud u -- remainder ud-quotient )  TUCK U/MOD >R SWAP UM/MOD R> ;
: ?negate ( n1 n2 -- n1 | -n1 )  0< IF NEGATE THEN ;
: signed-quotient ( u sign -- n )  0< 2DUP + 0< THIRD 0<> AND IF -11 raise THEN ?negate ;
: divide-double {: low high n -- remainder quotient :}
   low high DABS n ABS UM/MOD  high n XOR signed-quotient  SWAP high ?negate SWAP ;
\ Divides a double, rounding toward zero.
: SM/REM ( d n -- remainder quotient )
   inline-anyway  THIRD 0< THIRD = IF NIP /MOD ELSE divide-double THEN ;
\ Divides a double, rounding down.
: FM/MOD ( d n -- remainder quotient )
   inline-anyway  DUP >R SM/REM  OVER R@ XOR 0< IF OVER IF 1- SWAP R@ + SWAP THEN THEN RDROP ;
\ Multiplies and divides, with a double product in between.
: */MOD ( n1 n2 n3 -- remainder quotient )  inline-anyway  >R M* R> SM/REM ;
\ Multiplies and divides, with a double product in between.
: */ ( n1 n2 n3 -- n1*n2/n3 )  inline-anyway  */MOD NIP ;

: ud*-triple ( ud u -- low middle high )  TUCK UM* 2SWAP UM* SWAP >R 0 D+ R> -ROT ;
\ Multiplies and divides a double, with a triple product in between.
: M*/ ( d n1 n2 -- d*n1/n2 )
   {: high n1 n2 :}  high DABS n1 ABS ud*-triple
   n2 ABS UM/MOD >R  n2 ABS UM/MOD NIP R>  high n1 XOR n2 XOR ?dnegate ;
