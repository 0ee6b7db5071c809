\ The tile engine. Each operation prints its tile, or the accumulator.

TALIGN HERE 1024 ALLOT  DUP CONSTANT a  DUP 256 + CONSTANT b  512 + CONSTANT d
: fill-sources  256 0 DO  I 37 * 11 + a I + C!  I 5 * 7 AND b I + C!  LOOP ;
: fresh  fill-sources  d 1 TFILL  a TSRC0!  b TSRC1!  d TDST!  0 TCTRL! ;
: run ( "name" -- )  fresh  PARSE-NAME 2DUP TYPE  9 OVER - SPACES  EVALUATE ;
: tile ( "name" -- )  run  8 0 DO d I TH @ HEX. LOOP CR ;
: sum ( "name" -- )  run  ACC@ . ACC1@ . ACC2@ . ACC3@ . CR ;

T{ fresh TSRC0@ a = TSRC1@ b = TDST@ d = a 63 AND 17 TMODE! TMODE@ 1 TCTRL! TCTRL@ -> -1 -1 -1 0 17 1 }T

TESTING lanes of 8 bits
0 TMODE!
tile TADD  tile TSUB  tile TAND  tile TOR  tile TXOR  tile TEMIN  tile TEMAX
tile TRSHIFT  tile TLSHIFT  tile TCLZ  tile TMUL  tile TWMUL  tile TMAC  tile TFMA
tile TSHUFFLE  tile TMOVBANK  tile TZERO  tile TUNPACK
sum TDOT  sum TDOTACC  sum TSUM  sum TMIN  sum TMAX  sum TPOPCNT  sum TSUMSQ  sum TMINIDX  sum TMAXIDX
fresh  a TDST!  TTRANS  a TVIEW
SNAPSHOT-OUTPUT bytes

TESTING signed, saturating lanes of 16 bits
1 16 + 32 + TMODE!
tile TADD  tile TABS  tile TPACK  sum TL1  sum TSUM
SNAPSHOT-OUTPUT signed

TESTING floats
: lanes! ( bits addr -- )  64 BOUNDS DO DUP I W! 2 +LOOP DROP ;
T{ 1 3 >FP16 3 2 >FP16 DUP a lanes! b lanes! d TDST! FP16-MODE TMUL d W@ -> 13653 16512 }T
T{ $3FC0 a lanes! $4000 b lanes! BF16-MODE TADD d W@ -> 16480 }T

TESTING patches
0 TMODE!  a TCURSOR!  16 TSTRIDE-R!  3 TTILE-H!  4 TTILE-W!
tile TLOADC  tile TLOAD2D  d TCURSOR!  tile TSTORE2D
SNAPSHOT-OUTPUT patches
T{ TSTRIDE-R@ -> 16 }T

TESTING the wide accumulator
T{ fresh TACC-STATUS@ 15 AND TACC-TRY TACC-CLEAR TAMAC TAMAC TACC-STATUS@ 15 AND TACC-STORE d 4 + L@
   -> 0 15 480 }T
T{ TACC-RELEASE TACC-CLAIM? TACC-LOAD TACC-STORE d 256 a 256 COMPARE TACC-RELEASE -> -1 0 }T

TESTING the self-test
T{ TILE-TEST@ TILE-TEST TILE-TEST@ TILE-DETAIL@ -> 0 2 0 }T
