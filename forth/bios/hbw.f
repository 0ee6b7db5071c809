\ High-bandwidth memory is given out from the bottom up. The frame of FB-SETUP is at the top.

HBW-BASE HBW-SIZE + CONSTANT hbw-end
\ Holds the address that HBW-ALLOT gives next.
VARIABLE HBW-HERE ( -- a-addr )
\ Holds the address where HBW-ALLOT must stop: the end of HBW, or the frame of FB-SETUP.
VARIABLE HBW-LIMIT ( -- a-addr )
hbw-end HBW-LIMIT !

\ Takes back all that HBW-ALLOT has given.
: HBW-RESET ( -- )  HBW-BASE HBW-HERE ! ;
HBW-RESET
\ Gives the bytes that HBW-ALLOT has left.
: HBW-FREE ( -- u )  HBW-LIMIT @ HBW-HERE @ - 0 MAX ;
\ Makes the next address of HBW-ALLOT a multiple of 64, the size of a tile.
: HBW-TALIGN ( -- )  HBW-HERE @ 63 + -64 AND HBW-HERE ! ;

: hbw-full ( u -- ior )
   begin-detail  .decimal ."  bytes of HBW are wanted, and " HBW-FREE .decimal ."  are free"
   -59 end-detail ;
\ Reserves u bytes of high-bandwidth memory, and gives 0 or an error code.
: HBW-ALLOT? ( u -- addr ior )
   DUP HBW-FREE U> IF 0 SWAP hbw-full ELSE HBW-HERE @ SWAP HBW-HERE +! 0 THEN ;
\ Reserves u bytes of high-bandwidth memory.
: HBW-ALLOT ( u -- addr )  HBW-ALLOT? THROW ;
