\ Where each of a program's words was defined, for LOCATE. That follows the name in its header:
\
\    | name | first line | last line | file |      of 32 bits; all 0 if it is from no file

: .first-line ( xt -- l-addr )  NAME>STRING + ;
: .last-line ( xt -- l-addr )  .first-line 4 + ;
: .origin ( xt -- l-addr )  .first-line 8 + ;

\ Words that follow each other share the record of their file.
BEGIN-STRUCTURE /origin
   CELL +                                       \ the link of its chain
   FIELD: .origin-fileid ( origin -- a-addr )
   FIELD: .origin-volume ( origin -- a-addr )
   FIELD: .origin-size ( origin -- a-addr )     \ of the text, to tell when it has been edited
   2FIELD: .origin-path ( origin -- a-addr )
END-STRUCTURE
chain origins
: new-origin {: frame file -- :}
   /origin CELL+ file .path @ + ?code-room
   origins link  file .fileid @ code,  file .volume @ code,  frame source-size in-frame @ code,
   file .path @ code,  code-here CELL+ code,  file .path 2@ code-copy DROP ;
: current-origin ( frame -- origin )
   origins @ DUP IF .origin-fileid @ THEN  source-file @ .fileid @ =
   IF DROP ELSE source-file @ new-origin THEN  origins @ ;

\ A string that is evaluated counts as part of the line that did so.
: file-frame ( -- frame | 0 )
   source-file @ 0= IF 0 EXIT THEN
   source-depth @ var_source BEGIN DUP source-identity in-frame @ source-file @ .fileid @ <> WHILE
      DROP DUP 0= ?EXIT  1- DUP nth-source
   REPEAT NIP ;
: note-start {: xt | frame -- :}
   12 code-allot 12 ERASE  file-frame DUP TO frame 0= ?EXIT
   frame source-line in-frame @ DUP xt .first-line L! xt .last-line L!  frame current-origin xt .origin L! ;
: note-end ( xt -- )  file-frame ?DUP IF source-line in-frame @ SWAP .last-line L! ELSE DROP THEN ;
' note-start header-hook !  ' note-end semicolon-hook !
