\ The tile engine's registers and operations. Each word is compiled inline, as one instruction.

: tile-opcode ( group function -- bytes )  8 LSHIFT OR $E0 OR ;
: tile, ( group function -- )  tile-opcode 2 raw, ;
: extended-tile, ( group function -- )  tile-opcode 8 LSHIFT $F8 OR 3 raw, ;

\ Sets lanes: 0 to 3 for 8 to 64 bits, 4 FP16, 5 BF16; add 16 signed, 32 saturating, 64 rounding.
: TMODE! ( mode -- )  [ csr_tmode csr!, ] ;
\ Gives the tile mode.
: TMODE@ ( -- mode )  [ csr_tmode csr@, ] ;
\ Sets how reductions land: add 1 to accumulate into ACC, and 2 to clear it once first.
: TCTRL! ( bits -- )  [ csr_tctrl csr!, ] ;
\ Gives the tile control bits.
: TCTRL@ ( -- bits )  [ csr_tctrl csr@, ] ;
\ Sets the address of the first source tile, A.
: TSRC0! ( addr -- )  [ csr_tsrc0 csr!, ] ;
\ Sets the address of the second source tile, B.
: TSRC1! ( addr -- )  [ csr_tsrc1 csr!, ] ;
\ Sets the address of the destination tile.
: TDST! ( addr -- )  [ csr_tdst csr!, ] ;
\ Gives the address of the first source tile.
: TSRC0@ ( -- addr )  [ csr_tsrc0 csr@, ] ;
\ Gives the address of the second source tile.
: TSRC1@ ( -- addr )  [ csr_tsrc1 csr@, ] ;
\ Gives the address of the destination tile.
: TDST@ ( -- addr )  [ csr_tdst csr@, ] ;
\ Gives the lowest cell of the accumulator.
: ACC@ ( -- x )  [ csr_acc0 csr@, ] ;
\ Gives the second cell of the accumulator.
: ACC1@ ( -- x )  [ csr_acc1 csr@, ] ;
\ Gives the third cell of the accumulator.
: ACC2@ ( -- x )  [ csr_acc2 csr@, ] ;
\ Gives the highest cell of the accumulator.
: ACC3@ ( -- x )  [ csr_acc3 csr@, ] ;
\ Makes lanes 16-bit IEEE floats.
: FP16-MODE ( -- )  4 TMODE! ;
\ Makes lanes bfloat16.
: BF16-MODE ( -- )  5 TMODE! ;

\ Stores A + B in each lane of the destination.
: TADD ( -- )  [ 0 0 tile, ] ;
\ Stores A - B in each lane of the destination.
: TSUB ( -- )  [ 0 1 tile, ] ;
\ Stores A AND B in the destination.
: TAND ( -- )  [ 0 2 tile, ] ;
\ Stores A OR B in the destination.
: TOR ( -- )  [ 0 3 tile, ] ;
\ Stores A XOR B in the destination.
: TXOR ( -- )  [ 0 4 tile, ] ;
\ Stores the lesser of A and B in each lane of the destination.
: TEMIN ( -- )  [ 0 5 tile, ] ;
\ Stores the greater of A and B in each lane of the destination.
: TEMAX ( -- )  [ 0 6 tile, ] ;
\ Stores the magnitude of A in each lane of the destination.
: TABS ( -- )  [ 0 7 tile, ] ;

\ Stores A shifted right by B in each lane of the destination.
: TRSHIFT ( -- )  [ 0 0 extended-tile, ] ;
\ Stores A shifted left by B in each lane of the destination.
: TLSHIFT ( -- )  [ 0 1 extended-tile, ] ;
\ Stores the number of leading zeros of A in each lane of the destination.
: TCLZ ( -- )  [ 0 3 extended-tile, ] ;

\ Stores A * B in each lane of the destination.
: TMUL ( -- )  [ 1 0 tile, ] ;
\ Puts the dot product of A and B in the accumulator.
: TDOT ( -- )  [ 1 1 tile, ] ;
\ Stores A * B in lanes of twice the width: 128 bytes.
: TWMUL ( -- )  [ 1 2 tile, ] ;
\ Adds A * B to each lane of the destination.
: TMAC ( -- )  [ 1 3 tile, ] ;
\ Adds A * B to each lane of the destination, as TMAC does.
: TFMA ( -- )  [ 1 4 tile, ] ;
\ Puts the dot product of each quarter of A and B in one cell of the accumulator.
: TDOTACC ( -- )  [ 1 5 tile, ] ;

\ Puts the sum of A's lanes in the accumulator.
: TSUM ( -- )  [ 2 0 tile, ] ;
\ Puts A's least lane in the accumulator.
: TMIN ( -- )  [ 2 1 tile, ] ;
\ Puts A's greatest lane in the accumulator.
: TMAX ( -- )  [ 2 2 tile, ] ;
\ Puts the number of A's set bits in the accumulator.
: TPOPCNT ( -- )  [ 2 3 tile, ] ;
\ Puts the sum of the magnitudes of A's lanes in the accumulator.
: TL1 ( -- )  [ 2 4 tile, ] ;
\ Puts the sum of the squares of A's lanes in the accumulator.
: TSUMSQ ( -- )  [ 2 5 tile, ] ;
\ Finds A's first least lane: ACC@ gives its number, and ACC1@ its value.
: TMINIDX ( -- )  [ 2 6 tile, ] ;
\ Finds A's first greatest lane: ACC@ gives its number, and ACC1@ its value.
: TMAXIDX ( -- )  [ 2 7 tile, ] ;

\ Transposes the destination, as 8 rows of 8 bytes.
: TTRANS ( -- )  [ 3 0 tile, ] ;
\ Stores the lanes of A that B numbers in the destination.
: TSHUFFLE ( -- )  [ 3 1 tile, ] ;
\ Copies A to the destination.
: TMOVBANK ( -- )  [ 3 2 tile, ] ;
\ Copies the tile at the cursor to the destination.
: TLOADC ( -- )  [ 3 3 tile, ] ;
\ Fills the destination with zeros.
: TZERO ( -- )  [ 3 4 tile, ] ;
\ Stores A's lanes at half their width, or turns FP16 into BF16 and back.
: TPACK ( -- )  [ 3 5 tile, ] ;
\ Stores the lower half of A's lanes at twice their width.
: TUNPACK ( -- )  [ 3 6 tile, ] ;
