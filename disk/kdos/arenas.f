\ KDOS's arenas: memory that is given out from the bottom up, and taken back all at once.

LIBRARY kdos

\ Says that an arena lies on the heap.
0 CONSTANT A-HEAP ( -- source )
\ Says that an arena lies in external RAM, which here means the heap.
1 CONSTANT A-XMEM ( -- source )
\ Says that an arena lies in high-bandwidth memory.
2 CONSTANT A-HBW ( -- source )

BEGIN-STRUCTURE /arena
   \ Holds where an arena's memory starts, or 0 once it is destroyed.
   FIELD: A.BASE ( arena -- a-addr )
   \ Holds the size of an arena in bytes.
   FIELD: A.SIZE ( arena -- a-addr )
   \ Holds the address that an arena gives next.
   FIELD: A.PTR ( arena -- a-addr )
   \ Holds A-HEAP, A-XMEM or A-HBW.
   FIELD: A.SOURCE ( arena -- a-addr )
END-STRUCTURE

: backing ( size source -- addr | 0 )
   OVER 0>  OVER A-HBW U<= AND 0= IF 2DROP 0 EXIT THEN
   A-HBW = IF HBW-TALIGN HBW-ALLOT? ELSE ALLOCATE THEN 0= AND ;
\ Makes four cells describe a new arena, and gives 0, or -1 if there is no room.
: ARENA-NEW-AT {: arena size source -- ior :}
   size source backing ?DUP 0= IF -1 EXIT THEN
   DUP arena A.BASE !  arena A.PTR !  size arena A.SIZE !  source arena A.SOURCE !  0 ;
\ Makes an arena that is described in data space, and gives 0, or 0 and -1 if there is no room.
: ARENA-NEW ( size source -- arena ior )
   2>R ALIGN HERE /arena ALLOT  DUP 2R> ARENA-NEW-AT DUP IF NIP 0 SWAP  /arena NEGATE ALLOT THEN ;
\ Gives an arena's memory back, unless it is in HBW, and leaves the arena empty for good.
: ARENA-DESTROY {: arena -- :}
   arena A.SOURCE @ A-HBW <> IF arena A.BASE @ discard-memory THEN  arena /arena ERASE ;

\ An arena's memory is two parts that meet at A.PTR.
: parts {: arena -- start used next free :}
   arena A.BASE @ arena A.PTR @ {: start next :}
   start  next start -  next  start arena A.SIZE @ + next - ;
: given-part ( arena -- addr u )  parts 2DROP ;
: free-part ( arena -- addr u )  parts 2NIP ;
: divide-at ( addr arena -- )  A.PTR ! ;

\ Gives the bytes that an arena has given out.
: ARENA-USED ( arena -- u )  given-part NIP ;
\ Gives the bytes that an arena has left.
: ARENA-FREE ( arena -- u )  free-part NIP ;
\ Takes back all that an arena has given out.
: ARENA-RESET {: arena -- :}  arena given-part DROP arena divide-at ;

: fits? {: length next free -- flag :}  next 0<>  length length ALIGNED UMAX free U<= AND ;
\ Reserves u bytes of an arena, rounded up to cells, and gives 0, or 0 and -1 if there is no room.
: ARENA-ALLOT? {: arena u -- addr ior :}
   u arena free-part fits? 0= IF 0 -1 EXIT THEN
   arena free-part DROP  DUP u ALIGNED + arena divide-at  0 ;
\ Reserves u bytes of an arena, rounded up to cells.
: ARENA-ALLOT ( arena u -- addr )  ARENA-ALLOT? ABORT" the arena is full" ;

\ Gives a mark for ARENA-ROLLBACK.
: ARENA-SNAP ( arena -- mark )  free-part DROP ;
\ Takes back what an arena has given out since the mark.
: ARENA-ROLLBACK {: arena mark -- :}
   mark arena A.BASE @ - arena A.SIZE @ U> ABORT" the mark is not of this arena"  mark arena divide-at ;
\ Drops a mark.
SYNONYM ARENA-SNAP-DROP DROP ( mark -- )

4 CONSTANT max-pushed
CREATE pushed  max-pushed CELLS ALLOT
VARIABLE #pushed
: top-arena ( -- a-addr )  #pushed @ 0= ABORT" no arena has been pushed"  #pushed @ 1- CELLS pushed + ;
\ Makes an arena the one for AALLOT, until ARENA-POP. They nest four deep.
: ARENA-PUSH ( arena -- )
   #pushed @ max-pushed = ABORT" four arenas are pushed already"  1 #pushed +!  top-arena ! ;
\ Goes back to the arena before the last ARENA-PUSH.
: ARENA-POP ( -- )  top-arena DROP  -1 #pushed +! ;
\ Reserves u bytes of the arena that was pushed last.
: AALLOT ( u -- addr )  top-arena @ SWAP ARENA-ALLOT ;
