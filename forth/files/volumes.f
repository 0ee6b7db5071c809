\ What every volume and every open file can do. Each starts with the address of a table of
\ words, in the order of the methods here. A method that fails throws.

: method ( offset "name" -- offset' )  CREATE DUP , CELL+  DOES> @ OVER @ + PERFORM ;

0
method kind-at ( path u volume -- kind | 0 )
method identity-at ( path u volume -- c-addr u slot | -1 )  \ the same for all paths to a file
method open-at ( file volume -- )                           \ given its path and mode
method delete-at ( path u volume -- )
method rename-at ( path u new-path u volume -- )
method make-folder-at ( path u volume -- )
method list-at ( path u xt volume -- )                      \ xt ( name u kind size -- )
DROP

0
method bytes-ahead ( file -- addr u )   \ some of those from its position on; none at the end
method write-ahead ( addr u file -- )   \ at its position, which stays
method length-of ( file -- u )
method set-length ( u file -- )
method save-changes ( durable? file -- )
method let-go ( file -- )               \ never fails
DROP

BEGIN-STRUCTURE /file
   FIELD: .methods ( file -- a-addr )
   FIELD: .older-file ( file -- a-addr )
   FIELD: .fileid ( file -- a-addr )
   FIELD: .volume ( file -- a-addr )
   2FIELD: .path ( file -- a-addr )
   FIELD: .mode ( file -- a-addr )      \ the host device's bits
   FIELD: .position ( file -- a-addr )
   FIELD: .backing ( file -- a-addr )   \ whatever its methods need
   FIELD: .reported ( file -- a-addr )  \ an error has said that it was left unsaved
   FIELD: .loading ( file -- a-addr )   \ its module record, while it is an input source
END-STRUCTURE

: mode? ( file bits -- flag )  SWAP .mode @ AND 0<> ;
: writes? ( file -- flag )  host_mode_write host_mode_create OR mode? ;
: about-file ( file -- file )  DUP .path 2@ subject 2! ;
: allocate-zeroed ( u -- a-addr )  DUP ALLOCATE THROW  DUP ROT ERASE ;
: discard-memory ( a-addr | 0 -- )  ?DUP IF FREE DROP THEN ;
