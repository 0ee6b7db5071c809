\ The UART's channel: a record in memory through which the console's bytes move in blocks.

: uart ( offset -- addr )  uart_at + mmio ;
CREATE channel  uart_circle uart_circle_size + ALLOT
: in-channel ( offset -- addr )  channel + ;
: command-channel ( command -- )  uart_channel uart C! ;
: open-channel ( -- )  channel uart_ring uart !  uart_open command-channel ;

\ The UART looks at the circle by itself, and has to be told only before it comes round.
: written ( -- u )  uart_written in-channel @ ;
: circle-offset ( u -- offset )  uart_circle_size 1- AND ;
: in-circle ( u -- c-addr )  circle-offset uart_circle in-channel + ;
: written! ( u -- )  DUP uart_written in-channel !  circle-offset 0= IF uart_send command-channel THEN ;
: send-byte ( char -- )  written TUCK in-circle C!  1+ written! ;
: send-text ( c-addr u -- )
   BEGIN DUP 0> WHILE
      2DUP uart_circle_size written circle-offset - MIN     ( c-addr u c-addr part )
      TUCK written in-circle SWAP MOVE  DUP written + written!  /STRING
   REPEAT 2DROP ;
\ Other cores and interrupt handlers pass the circle by, as core 0 may be in the middle of using it.
: send-directly ( c-addr u -- )  BOUNDS ?DO I C@ uart_tx uart C! LOOP ;

: received-result ( -- result )  uart_result in-channel @ ;
\ Waits for input, and stores at most u1 bytes of it. The flag is false at its end.
: receive-block ( c-addr u1 mode -- u2 flag ior )
   uart_mode in-channel !  uart_length in-channel !  uart_buffer in-channel !
   uart_result in-channel OFF  BEGIN uart_receive command-channel  received-result UNTIL
   uart_length in-channel @  received-result uart_received =
   received-result uart_refused = DUP IF DROP S" the buffer cannot be written" -9 detailed THEN ;
