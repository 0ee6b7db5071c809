\ The random numbers of Gforth 0.7, so that a program prints here what it prints there.
LIBRARY random

\ Holds the number that RND gave last, 0 at first.
VARIABLE SEED ( -- a-addr )
\ Starts RND on the sequence that belongs to a number.
: SEED! ( x -- )  SEED ! ;
\ Gives the next number of the sequence. Its low bits repeat soon.
: RND ( -- x )  SEED @ $10450405 * 1+ DUP SEED! ;
\ Gives a random number from 0 to n-1.
: RANDOM ( n -- u )  RND UM* NIP ; for-programs
