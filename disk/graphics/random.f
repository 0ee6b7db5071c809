\ Random numbers that repeat from a seed, so that a picture or a level can be made again.
LIBRARY graphics

VARIABLE seed

\ Starts GFX-RANDOM on the sequence that belongs to a number.
: GFX-SEED ( x -- )  seed ! ;
\ Gives a random number from 0 to n-1.
: GFX-RANDOM ( n -- u )  seed @ 6364136223846793005 * 1+ DUP seed !  UM* NIP ;
