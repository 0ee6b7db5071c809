\ Files, folders, modules and blocks, in a folder that can be written.

CREATE room 100 ALLOT  0 VALUE file
: save ( text length name length -- )  W/O CREATE-FILE THROW  DUP >R WRITE-FILE THROW  R> CLOSE-FILE THROW ;
MKDIR work  CD work  PWD

TESTING file access
T{ S" a" R/W BIN CREATE-FILE SWAP TO file S" one" file WRITE-LINE S" two" file WRITE-FILE -> 0 0 0 }T
T{ '!' file EMIT-FILE file FLUSH-FILE file FILE-SIZE file FILE-POSITION file FILE-EOF?
   -> 0 0 8 0 0 8 0 0 -1 }T
T{ 0. file REPOSITION-FILE room 100 file READ-LINE room 2 file READ-FILE room C@ -> 0 3 -1 0 2 0 116 }T
T{ 7. file RESIZE-FILE file SLURP-FID S" o" STR= file CLOSE-FILE -> 0 -1 0 }T
T{ S" a" R/O OPEN-FILE SWAP CLOSE-FILE S" nosuch" R/O OPEN-FILE NIP S" a" SLURP-FILE NIP -> 0 0 -38 7 }T
T{ S" sub" CREATE-FOLDER S" a" S" sub/b" RENAME-FILE S" sub" FILE-STATUS S" sub/b" FILE-STATUS
   -> 0 0 2 0 1 0 }T
T{ S" sub" OPEN-DIR SWAP TO file room 100 file READ-DIR room C@ room 100 file READ-DIR file CLOSE-DIR
   -> 0 1 -1 0 98 0 0 0 0 }T
RENAME sub/b c  RMDIR sub  CAT c CR  DIR  RMFILE c
T{ S" x" S" d" save S" d" DELETE-FILE S" d" DELETE-FILE S" c" FILE-STATUS NIP -> 0 -38 -38 }T
S" to standard output" STDOUT WRITE-LINE THROW
T{ S\" typed\n" QUEUE-KEYS room 100 STDIN READ-LINE S" " STDERR WRITE-FILE -> 5 -1 0 0 }T

TESTING modules
S" 7" S" m.f" save  S\" \nSOURCEFILENAME S\q n.f\q STRING-SUFFIX? SOURCELINE#" S" n.f" save
S" LIBRARY mine  : helper 5 ;  : PUBLIC helper ;" S" lib.f" save
T{ MODULE? m.f REQUIRE m.f NEEDS m.f S" m.f" REQUIRED MODULE? m.f -> 0 7 -1 }T
T{ INCLUDE m.f S" m.f" INCLUDED S" m.f" R/O OPEN-FILE THROW INCLUDE-FILE LOAD m.f INCLUDE n.f
   -> 7 7 7 7 -1 2 }T
T{ PROVIDED virtual.f REQUIRE virtual.f REQUIRE lib.f PUBLIC [DEFINED] helper -> 5 0 }T

TESTING blocks
CD /
: block! ( text length u -- )  BUFFER DUP 1024 BLANK SWAP MOVE UPDATE ;
USE own.fb  S" 11 BLK @ -->" 1 block!  S" 22" 2 block!  SAVE-BUFFERS  S" 33" 3 block!  FLUSH
T{ 1 LOAD 2 3 THRU 'x' 2 BLOCK C! UPDATE EMPTY-BUFFERS 2 BLOCK C@ 9 BLOCK C@ -> 11 1 22 22 33 50 32 }T
1 LIST
T{ SCR @ S" other.fb" OPEN-BLOCKS 1 BLOCK C@ -> 1 32 }T
SNAPSHOT-OUTPUT listings
