\ Division that rounds down, as a primitive, for gforth.f to put in place of / and MOD.

: shift-and-mask, ( item u -- )  \ by a power of two
   >R in-register DUP copied SWAP writable                  ( remainder quotient )
   scratch R@ 1- constant,  OVER scratch opcode_and rr,
   scratch R> CTZ constant,  DUP scratch sar,  SWAP push push ;
\ The CPU's quotient is one too high if it leaves a remainder whose sign is not the divisor's.
: divide-and-adjust, {: dividend item positive? | divisor quotient remainder -- :}
   item in-register TO divisor  dividend writable TO quotient  new-register TO remainder
   quotient divisor opcode_div rr,  remainder scratch mov,
   positive? 0= IF  remainder 0 cmpi,  equal skip-if,  scratch divisor xor,  THEN
   scratch 0 cmpi,  negative opposite skip-if,  quotient dec,  remainder divisor add,  end-skip
   positive? 0= IF end-skip THEN  remainder push quotient push ;
: floored-divide, ( -- )
   pop-two  DUP constant? IF DUP @ 0> ELSE FALSE THEN
   OVER power-of-two? OVER AND IF DROP @ shift-and-mask, ELSE divide-and-adjust, THEN ;
' floored-divide, primitive floored/mod ( n1 n2 -- remainder quotient )
