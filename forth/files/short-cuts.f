\ Most reads and writes of a host file stay within its window. They cannot fail, so they need no
\ CATCH, and these words do them several times faster. Each gives 0 if it does not apply.

: windowed ( fileid -- file | 0 )  link-to @ DUP IF DUP .methods @ host-file-methods = AND THEN ;

: room-in-window {: length file | window -- addr | 0 :}
   file 0= IF 0 EXIT THEN  file .backing @ TO window
   window .unwritten @ 0=  file .reported @ OR IF 0 EXIT THEN
   file .position @ window window-end <> IF 0 EXIT THEN
   length window-room window .window-length @ - U< IF window window-bytes + ELSE 0 THEN ;
: appended ( u file -- )  2DUP .backing @ .window-length +!  move-on ;
\ The window has room for one byte more, so a line feed is stored whether it counts or not.
: quick-write? ( addr u extra fileid -- addr u false | true )
   windowed 2>R DUP R@ room-in-window ?DUP 0= IF 2RDROP FALSE EXIT THEN
   2DUP + 10 SWAP C!  SWAP DUP >R MOVE  R> 2R> >R + R> appended  TRUE ;
: quick-emit? ( char fileid -- flag )
   windowed 1 OVER room-in-window DUP IF ROT SWAP C!  1 SWAP appended  TRUE ELSE NIP NIP THEN ;
: quick-console? ( u fileid -- flag )  output-file stream? 0<>  SWAP 0>= AND  circle-barred? 0= AND ;

: bytes-in-window {: file | window offset -- addr u | 0 0 :}
   file 0= IF 0 0 EXIT THEN  file .backing @ TO window
   file .position @ window .window-start @ - TO offset
   offset window .window-length @ U<  file host_mode_read mode? AND
   IF window window-bytes offset /STRING ELSE 0 0 THEN ;
: quick-line? ( buffer room fileid -- buffer room false | length true )
   windowed >R  R@ bytes-in-window THIRD MIN 0 MAX  2DUP line-length TUCK
   > IF 2DUP + C@ 10 = IF
      DUP 1+ R> move-on  ROT DROP >R SWAP R@ MOVE  R> TRUE EXIT
   THEN THEN  2DROP RDROP FALSE ;
: quick-read? ( buffer length fileid -- buffer length false | length true )
   windowed >R  R@ bytes-in-window THIRD U> 0= IF DROP RDROP FALSE EXIT THEN
   -ROT DUP >R MOVE  R> DUP R> move-on  TRUE ;
