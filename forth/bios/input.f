\ Reading the console. The host is asked for a key or a line, and answers through the UART.

: received? ( -- flag )  uart_status uart C@ uart_rx_ready AND 0<> ;
: input-ended? ( -- flag )  0 host-result 0<> ;
: end-of-input ( -- )  S" the input has ended" -57 throw-about ; no-return

VARIABLE key-byte
\ Waits for a key, and gives it without showing it.
: KEY ( -- char )  key-byte 1 uart_mode_key receive-block 2DROP 0= IF end-of-input THEN  key-byte C@ ;

\ A program that has asked this often since the input ended would go on for ever.
1000000 CONSTANT max-vain-polls
VARIABLE vain-polls
: count-vain-poll ( -- )
   1 vain-polls +!  vain-polls @ max-vain-polls > IF vain-polls OFF end-of-input THEN ;
\ True if KEY would not have to wait.
: KEY? ( -- flag )
   received? DUP ?EXIT DROP
   FALSE 1 host_want_key host  input-ended? IF count-vain-poll THEN  received? ;

: await-line ( kind depth -- flag )
   BEGIN 2DUP 2 host_want_line host  received? input-ended? OR UNTIL 2DROP  received? ;
\ Takes the line that was awaited, with its line feed, and stores as much as fits.
: receive-line {: buffer room | length -- length :}
   1 host-result TO length
   buffer room length UMIN uart_mode_bytes receive-block NIP
   length ROT ?DO KEY DROP LOOP  THROW  length ;
: without ( c-addr u char -- c-addr u' )  \ at the end
   OVER IF THIRD THIRD + 1- C@ = + ELSE DROP THEN ;

: take-accepted ( c-addr n1 -- n2 )  0 MAX 2DUP receive-line MIN  10 without 13 without NIP ;
\ Reads a line of at most n1 characters, and gives its length.
: ACCEPT ( c-addr n1 -- n2 )  host_line_accept 0 await-line IF take-accepted ELSE 2DROP 0 THEN ;

VARIABLE line-buffer
VARIABLE line-room
: refuse-line ( -- )
   1 source-line +!  line-buffer @ 0 set-line  S" the line is too long for the input buffer" -18 throw-about ;
: append-line ( u -- u' )
   line-buffer @ line-room @ THIRD /STRING receive-line +
   DUP line-room @ > IF refuse-line THEN ;
: await-source? ( -- flag )
   STATE @ IF host_line_compile ELSE host_line_interpret THEN  DEPTH 1- await-line ;
\ UTF-16 cannot be cut at line feeds, so it is read to its end.
: ?append-rest ( u -- u' )
   line-buffer @ OVER utf-16?  source-line @ at-prompt @ OR 0= AND
   IF BEGIN await-source? WHILE append-line REPEAT THEN ;
: console-line ( -- flag )
   next-line DUP ?EXIT DROP
   await-source? DUP 0= ?EXIT DROP
   source-size OFF  free-text use-own-cursor
   line-buffer @  0 append-line ?append-rest set-text  next-line ;
: push-console ( -- )
   push-source  S" stdin" source-name 2!  use-own-cursor  ['] console-line source-refill ! ;
