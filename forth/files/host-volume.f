\ The host's folders, through the host device. The host decides what may be reached.

path-buffer host-answer
: answer-room ( -- c-addr u )  host-answer CELL+ max-path ;
: answer@ ( -- c-addr u )  host-answer CELL+ 0 host-result ;
: host-status ( -- ior )  host_status host-register @ ;
: ?host-failure ( -- )
   host-status 0= ?EXIT
   host-status -38 = IF no-such-file THEN
   host-status  answer-room 2 host_failure_text host
   begin-refusal answer@ TYPE end-detail raise ;
: ask-host ( x1 ... xn n command -- )  host ?host-failure ;

\ An open file has a window: bytes that were read ahead, or that wait to be written.
16384 CONSTANT window-room
BEGIN-STRUCTURE /window
   FIELD: .handle ( window -- a-addr )
   FIELD: .window-start ( window -- a-addr )
   FIELD: .window-length ( window -- a-addr )
   FIELD: .unwritten ( window -- a-addr )
END-STRUCTURE
: window-bytes ( window -- addr u )  DUP /window + SWAP .window-length @ ;
: window-end ( window -- position )  DUP .window-start @ SWAP .window-length @ + ;

: drain-window {: window -- :}
   window .unwritten @ 0= ?EXIT
   window .handle @  window .window-start @  window window-bytes  4 host_file_write ask-host
   window .unwritten OFF ;
: move-window ( position window -- )  DUP drain-window  DUP .window-length OFF  .window-start ! ;
: fill-window {: position window -- :}
   position window move-window
   window .handle @ position  window /window + window-room  4 host_file_read ask-host
   0 host-result window .window-length ! ;
: drained-handle ( file -- handle )  .backing @ DUP drain-window .handle @ ;

: host-bytes-ahead ( file -- addr u )
   DUP .position @ SWAP .backing @ {: position window :}
   position window .window-start @ window window-end WITHIN 0= IF position window fill-window THEN
   window window-bytes  position window .window-start @ - /STRING ;
: write-some {: from length position window -- count :}
   window .unwritten @  position window window-end = AND  window .window-length @ window-room < AND
   0= IF position window move-window THEN
   length window-room window .window-length @ - UMIN TO length
   from window window-bytes + length MOVE
   window .unwritten ON  length window .window-length +!  length ;
: host-write-ahead ( addr u file -- )
   DUP .position @ SWAP .backing @ {: position window :}
   ?length BEGIN DUP WHILE 2DUP position window write-some  DUP +TO position /STRING REPEAT 2DROP ;
: host-length-of ( file -- u )  drained-handle 1 host_file_size ask-host  0 host-result ;
: host-set-length ( u file -- )
   0 OVER .backing @ move-window  drained-handle SWAP 2 host_file_resize ask-host ;
: host-save-changes ( durable? file -- )
   drained-handle SWAP IF 1 host_file_flush ask-host ELSE DROP THEN ;
: host-let-go ( file -- )  .backing @ DUP .handle @ 1 host_file_close host  discard-memory ;

CREATE host-file-methods
   ' host-bytes-ahead , ' host-write-ahead , ' host-length-of , ' host-set-length ,
   ' host-save-changes , ' host-let-go ,

: adopt-handle {: handle file -- :}
   /window window-room + ALLOCATE ?DUP IF handle 1 host_file_close host  raise THEN
   DUP /window ERASE  handle OVER .handle !  file .backing !  host-file-methods file .methods ! ;

: host-kind-at ( path u volume -- kind | 0 )
   DROP 2 host_path_status host  host-status -38 = IF 0 ELSE ?host-failure 0 host-result THEN ;
\ What has no identity, as a pipe named on the command line, goes by its path.
: host-identity-at ( path u volume -- c-addr u -1 )
   DROP 2DUP answer-room 4 host_path_identity host  host-status 0= IF 2DROP answer@ THEN  -1 ;
: host-open-at ( file volume -- )
   DROP >R  R@ .path 2@ R@ .mode @ 3 host_file_open ask-host  0 host-result R> adopt-handle ;
: host-delete-at ( path u volume -- )  DROP 2 host_path_delete ask-host ;
: host-rename-at ( path u new-path u volume -- )  DROP 4 host_path_rename ask-host ;
: host-make-folder-at ( path u volume -- )  DROP 2 host_folder_create ask-host ;
: host-list-at {: path length xt volume | index -- :}
   BEGIN path length index answer-room 5 host_folder_entry ask-host  0 host-result WHILE
      answer@ 1 host-result 2 host-result xt EXECUTE  1 +TO index
   REPEAT ;

CREATE host-volume  HERE CELL+ ,
   ' host-kind-at , ' host-identity-at , ' host-open-at , ' host-delete-at , ' host-rename-at ,
   ' host-make-folder-at , ' host-list-at ,
