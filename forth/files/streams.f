\ The console as files.

: not-seekable ( -- )  S" it is a stream, and has no length" refuse ; no-return
: stream-methods, ( bytes-ahead-xt write-ahead-xt -- )
   SWAP , ,  ['] not-seekable DUP , ,  ['] 2DROP , [: .mode OFF ;] , ;
: stream, {: name length mode ahead write | file -- fileid :}
   HERE TO file  /file ALLOT  file /file ERASE  HERE file .methods !  ahead write stream-methods,
   name length file .path 2!  mode file .mode !  file list-file  file .fileid @ ;

\ Input stays with the UART, so that KEY and ACCEPT find the rest. This only looks at it; reading
\ always takes the short cut.
: input-ahead ( file -- addr u )  DROP key-byte DUP 1 uart_mode_peek receive-block 2DROP ;

: diagnose ( c-addr u -- )  2 host_diagnostic ask-host ;
: input-stream, ( -- fileid )  S" stdin" host_mode_read ['] input-ahead 0 stream, ;
: output-stream, ( -- fileid )  S" stdout" host_mode_write 0 [: DROP ?length send-directly ;] stream, ;
: error-stream, ( -- fileid )  S" stderr" host_mode_write 0 [: DROP ?length diagnose ;] stream, ;
ALIGN
\ Gives the file that reads standard input.
input-stream, CONSTANT STDIN ( -- fileid )
\ Gives the file that writes to standard output, as TYPE does.
output-stream, CONSTANT STDOUT ( -- fileid )
\ Gives the file that writes to standard error.
error-stream, CONSTANT STDERR ( -- fileid )

STDIN >file CONSTANT input-file
STDOUT >file CONSTANT output-file
: stream? ( fileid file -- flag )  TUCK .fileid @ =  SWAP .mode @ AND ;  \ and not closed
: read-console ( c-addr u1 mode -- u2 flag ior )  receive-block  THIRD input-file move-on ;
