\ KDOS's words for files, on any volume. A file grows as it is written, and a failure throws.

LIBRARY kdos

\ Creates an empty file. Its size needs no saying here, and its type comes from its name.
: MKFILE ( sectors type "name" -- )
   2DROP next-name  2DUP new-place exists? IF S" it exists already" refuse THEN
   W/O CREATE-FILE THROW CLOSE-FILE THROW ;

: open-either-way ( c-addr u -- fileid | 0 )
   2DUP R/W OPEN-FILE 0= IF NIP NIP EXIT THEN DROP
   R/O OPEN-FILE DUP -38 <> AND THROW ;
\ Opens a file, for writing too if that is allowed; 0 says that there is none.
DEFER OPEN ( "name" -- fileid | 0 )
:NONAME ( "name" -- fileid | 0 )  next-name open-either-way ; IS OPEN
\ Saves a file's changes and closes it, if the fileid is not 0.
: FCLOSE ( fileid -- )  ?DUP IF CLOSE-FILE THROW THEN ;
\ Saves a file's changes.
: FFLUSH ( fileid -- )  FLUSH-FILE THROW ;

\ Reads up to u1 bytes.
: FREAD ( addr u1 fileid -- u2 )  READ-FILE THROW ;
\ Writes bytes at the file's position.
: FWRITE ( addr u fileid -- )  WRITE-FILE THROW ;
\ Gives the length of a file.
: FSIZE ( fileid -- u )  FILE-SIZE THROW DROP ;
\ Gives the length of a file, as FSIZE does.
: F.USED ( fileid -- u )  FSIZE ;
\ Gives the file's position.
: F.CURSOR ( fileid -- u )  FILE-POSITION THROW DROP ;
\ Sets the file's position.
: FSEEK ( u fileid -- )  0 SWAP REPOSITION-FILE THROW ;
\ Sets the file's position to its start.
: FREWIND ( fileid -- )  #0. ROT REPOSITION-FILE THROW ;
\ Sets the length of a file, and keeps its position within it.
: FTRUNCATE {: length file -- :}  length 0 file RESIZE-FILE THROW  file F.CURSOR length UMIN file FSEEK ;
