\ A comparison emits nothing at first. If a branch follows, the two become a compare and a
\ conditional jump; anything else turns the comparison into a flag.

VARIABLE condition              \ of the comparison that stands for the top of the stack, or 0
VARIABLE left                   \ a register
VARIABLE right                  \ an item
VARIABLE float-relation         \ the opcode that compares the two, if they are floats
CREATE zero 0 ,

: comparison ( item1 item2 condition -- )  condition !  right !  in-register left ! ;
: zero? ( item -- flag )  DUP constant? IF @ 0= ELSE DROP FALSE THEN ;
: small-constant? ( item -- flag )  DUP constant? IF @ small? ELSE DROP FALSE THEN ;
: compare, ( -- )
   sealed ON  condition OFF  left @ right @
   OVER float? IF float-relation @ rr, EXIT THEN
   DUP small-constant? IF @ cmpi, ELSE readable cmp, THEN ;
: hold-operands ( -- )  left @ mask right @ mask OR held ! ;

: borrow-flag ( register -- register )  DUP DUP sbb, ;
: equal-flag ( -- register )
   left @ writable  right @ zero? 0= IF DUP right @ readable xor, THEN  DUP 1 cmpi, borrow-flag ;
: below-flag ( -- register )  left @ destination compare, borrow-flag ;
: negative-flag ( -- register )  left @ writable  scratch 63 ldi,  DUP scratch sar, ;
: inverted ( register -- register )  DUP DUP not, ;
: condition>flag ( -- )
   condition @ CASE
      equal OF equal-flag ENDOF          equal opposite OF equal-flag inverted ENDOF
      below OF below-flag ENDOF          below opposite OF below-flag inverted ENDOF
      negative OF negative-flag ENDOF    negative-flag inverted SWAP
   ENDCASE  push  condition OFF  release-all ;
: ?condition>flag ( -- )  condition @ IF condition>flag THEN ;

: negate-condition ( -- )
   condition @ IF condition @ opposite condition ! ELSE pop zero equal comparison THEN ;
