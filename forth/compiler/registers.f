\ The register allocator. A stack register is live while an item names it, held while the
\ operation in hand uses it, and else idle. These rules are checked; a breach is error -258.
\
\ 1. An operation holds what it pops and what it takes: at most 6 of a bank's 8 registers.
\    Spilling frees all the others, so it can always take one.
\ 2. An operation that branches holds at most 2 before it settles the stack, as a layout may need
\    the other 6. A comparison that waits for its branch holds just its two operands.
\ 3. An operation takes its registers first. Once it has put something in scratch or the flags,
\    or has settled on a layout, the lists are sealed, and nothing may spill.
\ 4. Nothing keeps a place in the list of items across a spill: see items.f.

$1E82 CONSTANT fast-registers   \ R1 R7 R9 R10 R11 R12, which the translator keeps in host registers
6 CONSTANT max-held

VARIABLE held                   \ as a mask
: hold-item ( item -- item )  DUP mask held set-bits ;
: release-all ( -- )  held OFF  sealed OFF  use-cells ;

: idle-registers ( -- mask )  live held @ OR INVERT stack-registers AND ;
: take-from ( mask -- register )
   DUP 0= IF held-too-many breach THEN
   DUP fast-registers AND ?DUP IF NIP THEN CTZ hold-item ;
: idle-register ( -- register )  idle-registers take-from ;  \ never spills
: new-register ( -- register )
   ?unsealed  held @ stack-registers AND POPCOUNT max-held U< 0= IF held-too-many breach THEN
   BEGIN idle-registers DUP 0= WHILE DROP  #items @ IF 1 spill ELSE spill-return THEN REPEAT
   take-from ;

: pop ( -- item )  #items @ IF 0 item@ hold-item  -1 #items +! ELSE new-register DUP pop, THEN ;
: pop-two ( -- item1 item2 )  pop pop SWAP ;
: pop-three ( -- item1 item2 item3 )  pop pop-two ROT ;
: pop-return ( -- item )
   #return-items @ IF 0 return-item@ hold-item  -1 #return-items +! ELSE new-register DUP rsp lda, THEN ;

: stacked ( n -- item )  \ a copy of the nth item
   DUP #items @ < IF item@ EXIT THEN  new-register DUP ROT #items @ - peek, ;

\ What an instruction needs of an item.
: copied ( item -- register )  new-register DUP ROT load-item, ;
: in-register ( item -- register )  DUP constant? IF copied THEN ;
: spare? ( item -- flag )  mask stack-registers AND live INVERT AND 0<> ;
: writable ( item -- register )  DUP spare? 0= IF copied THEN ;
: destination ( item -- register )  DUP spare? 0= IF DROP new-register THEN ;
: readable ( item -- register )  sealed ON  borrowed ;
: in-scratch ( item -- )  sealed ON  scratch SWAP load-item, ;
: vacate ( register -- )  DUP mask live AND IF new-register relocate ELSE DROP THEN ;

\ The two shapes of most operations.
: unary, ( opcode -- )
   >R pop in-register  DUP destination  TUCK SWAP R> rr,  push ;
: binary, ( item1 item2 opcode -- )
   >R SWAP writable  DUP ROT readable R> rr,  push ;
