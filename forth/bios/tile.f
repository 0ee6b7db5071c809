\ The tile engine's registers and operations. Each word is compiled inline, as one instruction.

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
: TADD ( -- )  [ opcode_t.add raw, ] ;
\ Stores A - B in each lane of the destination.
: TSUB ( -- )  [ opcode_t.sub raw, ] ;
\ Stores A AND B in the destination.
: TAND ( -- )  [ opcode_t.and raw, ] ;
\ Stores A OR B in the destination.
: TOR ( -- )  [ opcode_t.or raw, ] ;
\ Stores A XOR B in the destination.
: TXOR ( -- )  [ opcode_t.xor raw, ] ;
\ Stores the lesser of A and B in each lane of the destination.
: TEMIN ( -- )  [ opcode_t.min raw, ] ;
\ Stores the greater of A and B in each lane of the destination.
: TEMAX ( -- )  [ opcode_t.max raw, ] ;
\ Stores the magnitude of A in each lane of the destination.
: TABS ( -- )  [ opcode_t.abs raw, ] ;

\ Stores A shifted right by B in each lane of the destination.
: TRSHIFT ( -- )  [ opcode_t.vshr raw, ] ;
\ Stores A shifted left by B in each lane of the destination.
: TLSHIFT ( -- )  [ opcode_t.vshl raw, ] ;
\ Stores the number of leading zeros of A in each lane of the destination.
: TCLZ ( -- )  [ opcode_t.vclz raw, ] ;

\ Stores A * B in each lane of the destination.
: TMUL ( -- )  [ opcode_t.mul raw, ] ;
\ Puts the dot product of A and B in the accumulator.
: TDOT ( -- )  [ opcode_t.dot raw, ] ;
\ Stores A * B in lanes of twice the width: 128 bytes.
: TWMUL ( -- )  [ opcode_t.wmul raw, ] ;
\ Adds A * B to each lane of the destination.
: TMAC ( -- )  [ opcode_t.mac raw, ] ;
\ Adds A * B to each lane of the destination, as TMAC does.
: TFMA ( -- )  [ opcode_t.fma raw, ] ;
\ Puts the dot product of each quarter of A and B in one cell of the accumulator.
: TDOTACC ( -- )  [ opcode_t.dotacc raw, ] ;

\ Puts the sum of A's lanes in the accumulator.
: TSUM ( -- )  [ opcode_t.sum raw, ] ;
\ Puts A's least lane in the accumulator.
: TMIN ( -- )  [ opcode_t.rmin raw, ] ;
\ Puts A's greatest lane in the accumulator.
: TMAX ( -- )  [ opcode_t.rmax raw, ] ;
\ Puts the number of A's set bits in the accumulator.
: TPOPCNT ( -- )  [ opcode_t.popcnt raw, ] ;
\ Puts the sum of the magnitudes of A's lanes in the accumulator.
: TL1 ( -- )  [ opcode_t.l1 raw, ] ;
\ Puts the sum of the squares of A's lanes in the accumulator.
: TSUMSQ ( -- )  [ opcode_t.sumsq raw, ] ;
\ Finds A's first least lane: ACC@ gives its number, and ACC1@ its value.
: TMINIDX ( -- )  [ opcode_t.minidx raw, ] ;
\ Finds A's first greatest lane: ACC@ gives its number, and ACC1@ its value.
: TMAXIDX ( -- )  [ opcode_t.maxidx raw, ] ;

\ Transposes the destination, as 8 rows of 8 bytes.
: TTRANS ( -- )  [ opcode_t.trans raw, ] ;
\ Stores the lanes of A that B numbers in the destination.
: TSHUFFLE ( -- )  [ opcode_t.shuffle raw, ] ;
\ Copies A to the destination.
: TMOVBANK ( -- )  [ opcode_t.movbank raw, ] ;
\ Copies the tile at the cursor to the destination.
: TLOADC ( -- )  [ opcode_t.loadc raw, ] ;
\ Fills the destination with zeros.
: TZERO ( -- )  [ opcode_t.zero raw, ] ;
\ Stores A's lanes at half their width, or turns FP16 into BF16 and back.
: TPACK ( -- )  [ opcode_t.pack raw, ] ;
\ Stores the lower half of A's lanes at twice their width.
: TUNPACK ( -- )  [ opcode_t.unpack raw, ] ;
