\ The console as files.

: not-seekable ( -- )  S" it is a stream, and has no length" refuse ; no-return
: stream-methods, ( bytes-ahead-xt write-ahead-xt -- )
   SWAP , ,  ['] not-seekable DUP , ,  ['] 2DROP , ['] DROP , ;
: stream, {: name length mode ahead write | file -- fileid :}
   HERE TO file  /file ALLOT  file /file ERASE  HERE file .methods !  ahead write stream-methods,
   name length file .path 2!  mode file .mode !  file list-file  file .fileid @ ;

\ Input is taken a byte at a time, so that KEY and ACCEPT find the rest.
VARIABLE input-byte
VARIABLE input-end  \ the position after that byte
: input-ahead ( file -- addr u )
   .position @ DUP 1+ input-end @ = IF DROP input-byte 1 EXIT THEN
   received? 0= IF host_line_accept 0 await-line 0= IF DROP input-byte 0 EXIT THEN THEN
   receive input-byte C!  1+ input-end !  input-byte 1 ;

: diagnose ( c-addr u -- )  2 host_diagnostic ask-host ;
: input-stream, ( -- fileid )  S" stdin" R/O ['] input-ahead 0 stream, ;
: output-stream, ( -- fileid )  S" stdout" W/O 0 [: DROP ?length TYPE ;] stream, ;
: error-stream, ( -- fileid )  S" stderr" W/O 0 [: DROP ?length diagnose ;] stream, ;
ALIGN
\ Gives the file that reads standard input.
input-stream, CONSTANT STDIN ( -- fileid )
\ Gives the file that writes to standard output, as TYPE does.
output-stream, CONSTANT STDOUT ( -- fileid )
\ Gives the file that writes to standard error.
error-stream, CONSTANT STDERR ( -- fileid )
