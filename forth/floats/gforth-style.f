\ Words that Gforth's libraries of floats are written in.

\ Squares a float.
: F**2 ( F: r -- r*r )  FDUP F* ;
\ Multiplies a float by a number.
: FM* ( n -- ) ( F: r -- r*n )  S>F F* ;
\ Divides a float by a number.
: FM/ ( n -- ) ( F: r -- r/n )  S>F F/ ;
\ Multiplies a float by n1, and divides it by n2.
: FM*/ ( n1 n2 -- ) ( F: r -- r*n1/n2 )  SWAP FM* FM/ ;

\ The locals stack as a place to put a float aside. A word must not use its locals meanwhile.
\ Moves the top float to the locals stack.
floating  :NONAME ( -- )  pop readable  lp CELL subi,  lp SWAP 0 f.st, ; primitive F>L ( F: r -- )
\ Copies the float that F>L has put aside last.
floating  :NONAME ( -- )  new-register DUP lp 0 f.ld, push ; primitive F@LOCAL0 ( F: -- r )
\ Drops the float that F>L has put aside last.
:NONAME ( -- )  lp CELL addi, ; primitive LP+ ( -- )
