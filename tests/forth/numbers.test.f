\ Core and Double: reading, printing and computing with numbers.

T{ $1F #-12 %101 'A' 0x1f -0x10 -$10 &9 -> 31 -12 5 65 31 -16 -16 9 }T
T{ HEX ff #10 DECIMAL -> 255 10 }T
T{ 1. -2. 18446744073709551616. -> 1 0 -2 -1 0 1 }T
T{ 1.50 DPL @ -> 150 0 2 }T
T{ 0 0 S" 123x" >NUMBER NIP -> 123 0 1 }T
: NUMBER? ( c-addr u -- flag )  S>NUMBER? NIP NIP ;
T{ S" -" NUMBER? S" $" NUMBER? S" 0x" NUMBER? S" 1.2.3" NUMBER? S" --1" NUMBER? -> 0 0 0 0 0 }T

: PRICE ( d -- c-addr u )  TUCK DABS <# # # [CHAR] . HOLD #S S" EUR " HOLDS ROT SIGN #> ;
T{ -1205. PRICE S" -EUR 12.05" COMPARE -> 0 }T
T{ -1 -1 <# #S #> S" 340282366920938463463374607431768211455" COMPARE -> 0 }T
T{ 35 0 36 BASE ! <# #S #> DECIMAL S" Z" COMPARE -> 0 }T
T{ :NONAME <# 1000 0 DO BL HOLD LOOP ; CATCH -> -17 }T

T{ -1 0 1. D+  0 1 1. D-  5. -7 M+ -> 0 1  -1 0  -2. }T
T{ 0 1 DNEGATE  -3. DABS  -1 0 D2*  -3. D2/ -> 0 -1  3.  -2 1  -2. }T
T{ -1. 1. D<  -1. 1. DU<  -1 0 0 1 D<  2. 2. D=  0. D0=  -1. D0< -> -1 0 -1 -1 -1 -1 }T
T{ -4. 3. DMIN  -4. 3. DMAX  -9. D>S -> -4. 3. -9 }T
T{ 100000000000000000000000000000000000000. 9000000000000000000 -9100000000000000000 M*/
   -> -98901098901098901098901098901098901098. }T
2VARIABLE WIDE
T{ 7. WIDE 2! WIDE 2@  :NONAME [ 8. ] 2LITERAL 9. ; EXECUTE -> 7. 8. 9. }T
