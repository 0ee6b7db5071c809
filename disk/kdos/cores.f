\ The other names that the BIOS and KDOS have for cores and locks. Every core here is a full one.

LIBRARY kdos

\ Gives the number of full cores.
SYNONYM N-FULL NCORES ( -- u )
\ Gives the number of full cores.
SYNONYM N-FULL-CORES NCORES ( -- u )
\ True for the number of a full core.
: FULL-CORE? ( core -- flag )  NCORES < ;
\ True for a number past those of the full cores.
: MICRO? ( core -- flag )  FULL-CORE? 0= ;
\ Does what CORE-RUN does.
SYNONYM WAKE-CORE CORE-RUN ( xt core -- )
\ Does what BARRIER does.
SYNONYM ALL-CORES-WAIT BARRIER ( -- )
\ Does what BARRIER does.
SYNONYM ALL-FULL-WAIT BARRIER ( -- )

\ Gives the spinlock for the dictionary.
0 CONSTANT DICT-LOCK ( -- n )
\ Gives the spinlock for the console.
1 CONSTANT UART-LOCK ( -- n )
\ Gives the spinlock for files.
2 CONSTANT FS-LOCK ( -- n )
\ Gives the spinlock for the heap.
3 CONSTANT HEAP-LOCK ( -- n )
