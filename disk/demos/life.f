\ Conway's Life, a cell to a pixel and 64 cells to an instruction, with trails that fade.
\ Run LIFE; Space starts a new world, and Q quits.
REQUIRE gamekit.f
LIBRARY life

320 CONSTANT columns
columns 240 * CONSTANT population
columns 64 + CONSTANT margin    \ before and after a field, so that every cell has neighbours

: field ( "name" -- )  margin ALLOT  CREATE population margin + ALLOT ;
field world  field trios  field crowd
: constant-tile ( byte "name" -- )  CREATE HERE 64 ALLOT SWAP TFILL ;
1 constant-tile ones  3 constant-tile threes  6 constant-tile fading  255 constant-tile full
CREATE work  64 ALLOT

: operands ( a b result -- )  TDST! TSRC1! TSRC0! ;
: wrap {: cells -- :}  \ joins the top edge to the bottom
   cells  cells population +  margin MOVE
   cells population + margin -  cells margin -  margin MOVE ;
: add-neighbours {: from step to -- :}
   from wrap  population 0 DO
      from I + DUP step -  SWAP step +  work operands TADD  work from I + to I + operands TADD
   64 +LOOP ;

\ A cell lives if its neighbours OR itself make 3. Saturation turns "equals 3" into 1 or 0.
: judge {: cells counts -- :}
   counts cells work operands TSUB  work cells work operands TOR
   work threes work operands TXOR  ones work cells operands TSUB ;
: show {: cells pixels -- :}
   cells full work operands TMUL  pixels fading pixels operands TSUB
   pixels work pixels operands TEMAX ;
: generation ( -- )
   32 TMODE!  world columns trios add-neighbours  trios 1 crowd add-neighbours
   population 0 DO  world I + crowd I + judge  world I + 0 0 GFX-ADDR I + show  64 +LOOP ;

: sow ( -- )  world population BOUNDS DO 8 GFX-RANDOM 0= 1 AND I C! LOOP ;
: embers ( -- )
   $000010 $30187C 0 150 GFX-PAL-FADE  $30187C $E05050 150 105 GFX-PAL-FADE
   255 250 200 255 GFX-PAL-SET ;

: LIFE ( -- )
   320 240 0 GFX-INIT embers sow
   BEGIN  GFX-SYNC generation  GFX-KEY DUP BL = IF sow THEN  GFX-QUIT? UNTIL ;
