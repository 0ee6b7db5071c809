\ The two stacks, single numbers and memory.

TESTING the data stack
T{ 1 DUP 2 DROP 3 SWAP OVER ROT -> 1 1 3 3 }T
T{ 0 ?DUP 5 ?DUP 1 2 NIP 3 TUCK -ROT -> 0 5 5 3 3 2 }T
T{ 1 2 3 4 2SWAP 2DUP 2DROP 2OVER -> 3 4 1 2 3 4 }T
T{ 1 2 3 4 5 6 2ROT 2NIP 2TUCK -> 1 2 3 4 1 2 }T
T{ 1 2 3 4 THIRD FOURTH 3 PICK 4 ROLL -> 1 2 4 2 2 3 3 }T
T{ 1 2 3 3DUP 4 3DROP DEPTH NOOP ?STACK -> 1 2 3 1 4 }T
T{ 1 2 SP@ @  SP@ CELL+ SP!  SP0 @ SP@ - 0> -> 1 2 -1 }T
T{ 1 2 3 CLEARSTACK TRUE FALSE NIL CELL BL -> -1 0 0 8 32 }T

TESTING the return stack
: r1  1 >R 2 3 2>R 2R@ 2R> R@ R> ;
: r2  1 >R 2 3 2>R 2RDROP 4 >R RDROP R> ;
: r3  7 8 2 N>R 9 NR> ;
: r4  RP@ 5 >R RP!  RP@ RP0 @ U< ;
T{ r1 r2 r3 r4 -> 2 3 2 3 1 1 1 9 7 8 2 -1 }T

TESTING arithmetic
T{ 7 3 + 7 3 - 7 -3 * 7 NEGATE -7 ABS 7 1+ 7 1- 7 2* -7 2/ -> 10 4 -21 -7 7 8 6 14 -4 }T
T{ -7 2 / -7 2 MOD -7 2 /MOD -1 16 U/MOD -> -3 -1 -1 -3 15 $FFFFFFFFFFFFFFF }T
T{ 7 5 3 */ -7 5 3 */MOD 1 2 3 UNDER+ -5 SGN -> 11 -2 -11 4 2 -1 }T
T{ -1 2 MIN -1 2 MAX -1 2 UMIN -1 2 UMAX -> -1 2 2 -1 }T
T{ 12 10 AND 12 10 OR 12 10 XOR 12 INVERT -> 8 14 6 -13 }T
T{ 1 4 LSHIFT -1 60 RSHIFT -64 3 ARSHIFT 40 CTZ 40 CLZ 255 POPCOUNT -> 16 15 -8 3 58 8 }T

TESTING comparisons
T{ -1 1 = -1 1 <> -1 1 < -1 1 > -1 1 <= -1 1 >= -> 0 -1 -1 0 -1 0 }T
T{ -1 1 U< -1 1 U> -1 1 U<= -1 1 U>= 3 1 3 WITHIN 1 1 3 WITHIN -> 0 -1 0 -1 0 -1 }T
T{ 0 0= 0 0<> 0 0< 0 0> 0 0<= 0 0>= -> -1 0 0 0 -1 -1 }T

TESTING doubles
T{ -5 S>D 7. D>S -1 0 1. D+ 1. 2. D- 1. -3 M+ -> -5 -1 7 0 1 -1 -1 -2 -1 }T
T{ 5. DNEGATE -5. DABS -1 0 D2* 0 1 D2/ -> -5 -1 5 0 -2 1 $8000000000000000 0 }T
T{ -3 4 M* -1 2 UM* 0 1 16 UM/MOD 17. 5 UD/MOD -> -12 -1 -2 1 0 $1000000000000000 2 3 0 }T
T{ -7. 2 SM/REM -7. 2 FM/MOD 10. 7 3 M*/ -1. 1. DMIN -1. 1. DMAX -> -1 -3 1 -4 23 0 -1 -1 1 0 }T
T{ 0. D0= 0. D0<> -1. D0< -1. D0> 0. D0<= -1. D0>= -> -1 0 -1 0 -1 0 }T
T{ -1. 1. D= -1. 1. D<> -1. 1. D< -1. 1. D> -1. 1. D<= -1. 1. D>= -> 0 -1 -1 0 -1 0 }T
T{ -1. 1. DU< -1. 1. DU> -1. 1. DU<= -1. 1. DU>= -> 0 -1 0 -1 }T

TESTING addresses
T{ 3 CELLS 3 CELL+ 9 CELL- 9 ALIGNED 3 CHARS 3 CHAR+ 3 CHAR/ 100 2 TH 10 5 BOUNDS
   -> 24 11 1 16 3 4 3 116 15 10 }T
T{ 3 FLOATS 3 DFLOATS 3 SFLOATS 9 FALIGNED 9 DFALIGNED 9 SFALIGNED 9 16 NALIGNED 9 4 NALIGN
   -> 24 24 12 16 16 12 16 12 }T

TESTING memory
ALIGN HERE  -2 ,  $81 C,  $8002 W,  $80000003 L,  4 5 2,  CONSTANT data
T{ HERE 9 ALLOT HERE SWAP - UNUSED 0> PAD HERE U> -> 9 -1 -1 }T
T{ data @ data 8 + C@ data 9 + W@ data 11 + L@ data 15 + 2@ -> -2 129 32770 $80000003 4 5 }T
T{ data 8 + SC@ data 9 + SW@ data 11 + SL@ data UW@ data UL@
   -> -127 -32766 $FFFFFFFF80000003 65534 $FFFFFFFE }T
T{ 0 data ! 1 data C! 2 data 2 + W! 3 data 4 + L! 5 data +! 1 data C+! data @ -> $300020007 }T
T{ 1 2 data 2! data @ data ON data @ data OFF data @ -> 2 -1 0 }T
T{ data 8 7 FILL data 2 ERASE data 6 + 2 BLANK data @ -> $2020070707070000 }T
T{ $030201 data ! data data 1+ 3 MOVE data @ -> $3020101 }T
T{ $030201 data ! data data 1+ 3 CMOVE data @ -> $1010101 }T
T{ $030201 data ! data 1+ data 2 CMOVE> data @ -> 197379 }T

TESTING the heap
T{ 8 ALLOCATE THROW 42 OVER ! 100000 RESIZE THROW DUP @ SWAP FREE -1 ALLOCATE NIP 0<> -> 42 0 -1 }T
T{ S" abc" SAVE-MEM 2 EXTEND-MEM ROT THIRD - ROT C@ -> 5 3 97 }T
