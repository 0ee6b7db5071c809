\ The BIOS's other words for the random number generator and the terminal.

LIBRARY kdos
REQUIRE memory.f

\ Gives 32 random bits.
: RANDOM32 ( -- u )  RANDOM 32 RSHIFT ;
\ Gives 16 random bits.
: RANDOM16 ( -- u )  RANDOM 48 RSHIFT ;
\ True if the random number generator works.
: ENTROPY-READY? ( -- flag )  random_status random-register C@ 1 = ;
\ Fills a buffer with random bytes, unless CALLER-SPAN-STATUS objects to it.
: ENTROPY-FILL ( addr u -- status )
   2DUP CALLER-SPAN-STATUS ?DUP IF NIP NIP EXIT THEN  BOUNDS ?DO RANDOM8 I C! LOOP  0 ;

: terminal-register ( register -- addr )  terminal_at + mmio ;
: take-status? ( bit -- flag )
   terminal_status terminal-register TUCK C@ AND  DUP ROT C!  0<> ;
\ True if the terminal has changed its size since this was last asked.
: RESIZED? ( -- flag )  terminal_resized take-status? ;
\ Asks for another size of the terminal, which mp64 denies.
: RESIZE-REQUEST ( columns rows -- )
   terminal_wanted_rows terminal-register W!  terminal_wanted_columns terminal-register W!
   terminal_request terminal_control terminal-register C! ;
\ True if a request for a size has been denied since this was last asked.
: RESIZE-DENIED? ( -- flag )  terminal_denied take-status? ;
\ Does nothing, as no output waits in the machine.
: TX-FLUSH ( -- ) ;
