\ Reading a folder's names, and the rest of an open file.

\ A dirid is a string variable on the heap. It holds the names yet to be read, a slash after each.
: add-name ( dirid name u kind size -- dirid )  2DROP THIRD $+!  [CHAR] / OVER C$+! ;
: list-names ( dirid c-addr u -- dirid )  find-place >R ['] add-name R> list-at ;
\ Ends the reading of a folder.
: CLOSE-DIR ( dirid -- ior )  DUP $FREE FREE ;
: open-folder {: name length | names -- dirid :}
   CELL allocate-zeroed TO names
   names name length ['] list-names CATCH ?DUP IF names CLOSE-DIR DROP raise THEN ;
\ Starts reading the names in a folder.
: OPEN-DIR ( c-addr u -- dirid ior )  ['] open-folder 2 1 attempt ;
\ Reads the next name of a folder; the flag is false at the end. A name that does not fit is cut.
: READ-DIR {: buffer room names | length -- u flag ior :}
   names $@ 0= IF DROP 0 FALSE 0 EXIT THEN
   names $@LEN [CHAR] / $SPLIT 2DROP TO length  buffer length room UMIN MOVE  names 0 length 1+ $DEL
   length room U> IF room TRUE -18 ELSE length TRUE 0 THEN ;

\ Reads what is left of an open file or stream onto the heap.
: SLURP-FID ( fileid -- c-addr u )
   {: fileid | text size room :}
   BEGIN size room = WHILE
      room 2/ window-room MAX room + TO room  text room RESIZE THROW TO text
      text room size /STRING fileid READ-FILE ?DUP IF text discard-memory raise THEN +TO size
   REPEAT  text size RESIZE THROW size ;
