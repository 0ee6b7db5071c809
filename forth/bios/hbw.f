\ High-bandwidth memory is given out from the bottom up. The frame of FB-SETUP is at the top.

HBW-BASE HBW-SIZE + CONSTANT hbw-end
\ Holds the address that HBW-ALLOT gives next.
VARIABLE HBW-HERE ( -- a-addr )
\ Holds the address where HBW-ALLOT must stop: the end of HBW, or the frame of FB-SETUP.
VARIABLE HBW-LIMIT ( -- a-addr )
HBW-BASE HBW-HERE !  hbw-end HBW-LIMIT !

64 CONSTANT /tile
: tile-padding ( u1 -- u2 )  NEGATE /tile 1- AND ;  \ from u1 up to a whole number of tiles

\ Gives the bytes that HBW-ALLOT has left.
: HBW-FREE ( -- u )  HBW-LIMIT @ HBW-HERE @ - 0 MAX ;
: hbw-used ( -- u )  HBW-HERE @ HBW-BASE - ;
: hbw-advance ( n -- )  HBW-HERE +! ;
\ Takes back all that HBW-ALLOT has given.
: HBW-RESET ( -- )  hbw-used NEGATE hbw-advance ;
\ Makes the next address of HBW-ALLOT a multiple of 64, the size of a tile.
: HBW-TALIGN ( -- )  hbw-used tile-padding hbw-advance ;

: hbw-full ( u -- ior )
   begin-detail  .decimal ."  bytes of HBW are wanted, and " HBW-FREE .decimal ."  are free"
   -59 end-detail ;
\ Reserves u bytes of high-bandwidth memory, and gives 0 or an error code.
: HBW-ALLOT? ( u -- addr ior )
   DUP HBW-FREE U> IF 0 SWAP hbw-full ELSE HBW-HERE @ SWAP hbw-advance 0 THEN ;
\ Reserves u bytes of high-bandwidth memory.
: HBW-ALLOT ( u -- addr )  HBW-ALLOT? THROW ;
