\ The network card. The protocols above Ethernet are a program's own.

LIBRARY kdos

: network ( register -- addr )  network_at + mmio ;
\ Gives the card's status: 2 if a frame waits, plus 4 for the link, 8 for an error, 128 for present.
: NET-STATUS ( -- bits )  network_status network C@ ;
\ Sends an Ethernet frame of 1 to 1,514 bytes.
: NET-SEND ( addr u -- )
   $FFFF UMIN network_length network W!  network_dma network !
   network_command_send network_command network C! ;
\ Moves the oldest waiting frame to a buffer of 1,514 bytes, and gives its length, or 0 if none waits.
: NET-RECV ( addr -- u )
   NET-STATUS network_waiting AND 0= IF DROP 0 EXIT THEN
   network_dma network !  network_command_receive network_command network C!  network_length network W@ ;
\ Gives the address of the card's own six bytes of Ethernet address.
: NET-MAC@ ( -- addr )  network_address network ;
