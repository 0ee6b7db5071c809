\ KDOS's kinds of memory. Here there is one heap, which lies in external RAM and which DMA reaches.

LIBRARY kdos

\ Gives the bytes of Bank 0.
: MEM-SIZE ( -- u )  sysinfo_bank_size sysinfo@ ;
\ True if the machine has external RAM.
: XMEM? ( -- flag )  EXT-MEM-SIZE 0<> ;
\ Does nothing, as the dictionary grows through external RAM from the start.
: ENTER-USERLAND ( -- ) ;

\ Reserves u bytes, and gives 0, or 0 and -1 if there is no room.
: XMEM-ALLOT? ( u -- addr ior )  ALLOCATE 0<> ;
\ Reserves u bytes.
: XMEM-ALLOT ( u -- addr )  ALLOCATE THROW ;
\ Gives back all of what one XMEM-ALLOT gave.
: XMEM-FREE-BLOCK ( addr u -- )  DROP FREE THROW ;
\ Gives the bytes that XMEM-ALLOT has left, not counting those that were given back.
: XMEM-FREE ( -- u )  UNUSED ;
\ Defines a word that gives the address of u bytes, all 0.
: XBUF ( u "name" -- )  allocate-zeroed CONSTANT ;
\ Reserves memory that devices can reach, as ALLOCATE does.
: DMA-ALLOCATE ( u -- addr ior )  ALLOCATE ;
\ Gives back what DMA-ALLOCATE gave, if the address is not 0.
: DMA-FREE ( addr -- )  ?DUP IF FREE THROW THEN ;

2 CONSTANT out-of-range ( -- status )
3 CONSTANT protected-range ( -- status )
: lies-in? {: addr length start end -- flag :}  addr start end WITHIN  length end addr - U<= AND ;
: in-window? ( addr u start size -- flag )  OVER + lies-in? ;
: overlaps? {: addr length start end -- flag :}  addr end U<  addr length + start U> AND ;
\ Checks a program's buffer: 2 if it is not all in one kind of memory, 3 if it is the system's, else 0.
: CALLER-SPAN-STATUS {: addr length -- status :}
   length 0= IF 0 EXIT THEN
   addr length HBW-BASE HBW-SIZE in-window?  addr length VRAM-BASE VRAM-SIZE in-window? OR IF 0 EXIT THEN
   addr length 1 ram-size @ lies-in? 0= IF out-of-range EXIT THEN
   addr length 0 rom_end overlaps?
   addr length token-limit @ ram-size @ overlaps? OR protected-range AND ;
