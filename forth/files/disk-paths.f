\ Following a path through a disk's folders and links.

\ A file that was created is on the disk only once it has been saved. Until then its entry is the
\ one at the start of its open content.
: open-content ( slot -- a-addr )  CELLS drive .cache @ .open-contents + ;
: entry-in ( slot -- entry )
   DUP stored-entry DUP in-use? 0= IF OVER open-content @ ?DUP IF NIP THEN THEN NIP ;

\ Where a path leads, if not to a slot.
-1 CONSTANT vacant ( -- n )     \ its folder lacks the last name
-2 CONSTANT nowhere ( -- n )    \ a folder on the way is missing
VARIABLE vacant-folder
2VARIABLE vacant-name

: type-in ( slot -- type | 0 )
   DUP top-folder = IF DROP folder-type ELSE DUP #entries U< IF entry-in .file-type C@ ELSE DROP 0 THEN THEN ;
: folder-slot? ( slot -- flag )  type-in folder-type = ;
: parent-slot ( slot -- slot' )  DUP #entries U< IF entry-in .parent C@ THEN ;
: inside? ( slot folder -- flag )  SWAP entry-in TUCK .parent C@ = SWAP in-use? AND ;
: find-inside {: folder name length -- slot | vacant :}
   #entries 0 DO I folder inside? IF I entry-in entry-name name length STR= IF I UNLOOP EXIT THEN THEN LOOP
   folder vacant-folder !  name length vacant-name 2!  vacant ;
: take-step ( slot name u -- slot' )
   THIRD folder-slot? 0= IF 2DROP DROP nowhere EXIT THEN
   2DUP S" ." STR= IF 2DROP EXIT THEN
   2DUP S" .." STR= IF 2DROP parent-slot ELSE find-inside THEN ;

VARIABLE hops
: link-text {: entry | buffer -- c-addr u :}
   hops @ max-hops = IF S" it leads through more than 4 links" refuse THEN
   entry entry-size /sector > IF S" a link on its way is too long" refuse THEN
   drive .cache @ .link-texts hops @ /sector * + TO buffer  1 hops +!
   buffer entry read-content  buffer entry entry-size 2DUP 0 SCAN NIP - ;
\ The flag says whether a link at the very end is followed too.
: walk-path {: slot path length follow? -- slot' :}
   path length absolute? IF top-folder TO slot THEN
   path length BEGIN first-step DUP WHILE
      slot -ROT take-step TO slot
      DUP follow? OR 0<>  slot type-in link-type = AND
      IF slot parent-slot  slot entry-in link-text  TRUE RECURSE TO slot THEN
   REPEAT 2DROP 2DROP slot ;
: target-slot ( path u -- slot )  hops OFF  top-folder -ROT TRUE walk-path ;
: own-slot ( path u -- slot )  hops OFF  top-folder -ROT FALSE walk-path ;
: ?present ( slot -- slot )  DUP 0< IF no-such-file THEN ;

path-buffer full-path
: +slot-path ( slot -- )
   DUP #entries U< IF DUP parent-slot RECURSE  entry-in entry-name full-path +step ELSE DROP THEN ;
: slot-path ( slot -- c-addr u )  full-path OFF +slot-path  full-path path@ 1- 0 MAX ;

: has-extension? ( c-addr1 u1 c-addr2 u2 -- c-addr1 u1 flag )
   2>R 2DUP DUP R@ - 0 MAX /STRING 2R> same-name? ;
: type-for-name ( c-addr u -- type )
   S" .f" has-extension? >R  S" .fs" has-extension? >R  S" .fth" has-extension? >R  S" .4th" has-extension?
   R> OR R> OR R> OR IF 2DROP forth-type EXIT THEN
   S" .txt" has-extension? >R  S" .md" has-extension? R> OR NIP NIP IF text-type ELSE raw-type THEN ;

: ?entry-name ( c-addr u -- )
   DUP max-entry-name > IF S" a name on a disk has at most 23 bytes" refuse THEN
   BOUNDS ?DO I C@ BL < IF S" a name cannot hold a control character" refuse THEN LOOP ;
: name-entry {: folder name length entry -- :}
   name length ?entry-name
   entry max-entry-name 1+ ERASE  name entry length MOVE  folder entry .parent C! ;
: vacancy ( -- folder name u )  vacant-folder @ vacant-name 2@ ;
: unused-slot ( -- slot )
   #entries 0 DO I entry-in in-use? 0= IF I UNLOOP EXIT THEN LOOP
   S" the disk's directory is full (128 files and folders)" refuse ;
