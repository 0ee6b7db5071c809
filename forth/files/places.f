\ Where a name leads. A place is a path and a volume; its path lasts until the next is made.

: working-volume ( -- volume )
   0 host_working_volume host  0 host-result host_volume_disk = IF user-disk ELSE host-volume THEN ;
path-buffer working-folder  \ from the top of the working volume, with a slash at the end

path-buffer place-path
: place-in ( name u folder u volume -- path u volume )  >R place-path join-path R> ;
: working-place ( name u -- path u volume )  working-folder path@ working-volume place-in ;

\ The folders in which a name is looked up, first to last. One that does not apply has no volume.
4 CONSTANT #search-folders ( -- n )
: beside-source ( -- folder u volume | 0 )
   source-file @ ?DUP IF DUP .path 2@ folder-part ROT .volume @ ELSE 0 0 0 THEN ;
\ No file of the user's takes the place of one that a system module requires.
CREATE system-disk-second  0 C, 3 C, 1 C, 2 C,  ALIGN
: search-folder ( n -- folder u volume | 0 )
   system-source @ IF system-disk-second + C@ THEN
   CASE
      0 OF beside-source ENDOF
      1 OF working-folder path@ working-volume ENDOF
      2 OF 0 0 user-disk DUP has-medium? AND ENDOF
      0 0 system-disk 3 ROLL
   ENDCASE ;

\ A folder that refuses the look-up is passed over, but is the one to blame if no other has the name.
VARIABLE lookup-refusal
: ?interrupted ( ior -- ior )  DUP -28 = IF raise THEN ;
: exists? ( path u volume -- flag )
   ['] kind-at CATCH ?interrupted ?DUP IF lookup-refusal !  2DROP DROP FALSE THEN 0<> ;
: search-folders {: name length -- path u volume | 0 0 0 :}
   length 0<> #search-folders AND 0 ?DO
      I search-folder DUP IF
         >R name length 2SWAP R> place-in  THIRD THIRD THIRD exists? IF UNLOOP EXIT THEN
      THEN DROP 2DROP
   LOOP 0 0 0 ;
\ An argument means the file that the user named, wherever the program and the working folder are.
: argument-place ( name u -- path u volume | 0 0 0 )
   arguments-seen @ IF answer-room 4 host_argument_path ask-host  answer@ ELSE 2DROP 0 0 THEN
   DUP IF 0 0 host-volume place-in ELSE NIP 0 0 THEN ;
: with-slashes ( name u -- name' u )
   transient-copy 2DUP BOUNDS ?DO I C@ [CHAR] \ = IF [CHAR] / I C! THEN LOOP ;
\ Programs from Windows divide their paths with backslashes.
: look-up {: name length -- path u volume | 0 0 0 :}
   name length about  lookup-refusal OFF  argument-place DUP ?EXIT  DROP 2DROP
   name length search-folders DUP ?EXIT
   name length max-path UMIN [CHAR] \ SCAN NIP IF DROP 2DROP  name length with-slashes search-folders THEN ;

: .folder ( folder u -- )  DUP IF TYPE ELSE 2DROP ." ./" THEN ;
: .place ( folder u volume -- )
   CASE
      host-volume OF ." the host folder " .folder ENDOF
      >R DUP IF TYPE ."  on " ELSE 2DROP THEN  R@ user-disk = IF ." the disk" ELSE ." the system disk" THEN R>
   ENDCASE ;
: same-folder? ( n1 n2 -- flag )  >R search-folder R> SWAP >R search-folder R> = >R STR= R> AND ;
: new-folder? {: n -- flag :}  n search-folder NIP NIP 0<>  n 0 ?DO I n same-folder? 0= AND LOOP ;
: not-found ( -- )
   lookup-refusal @ THROW
   begin-detail subject 2@ 200 MIN TYPE
   #search-folders 0 DO I new-folder? IF CR ." looked in " I search-folder .place THEN LOOP
   -38 end-detail raise ; no-return
: find-place ( name u -- path u volume )  look-up DUP 0= IF not-found THEN ;

: ?file-name ( name u -- name u )  about DUP 0= IF S" the name is empty" -38 throw-about THEN ;
: new-place ( name u -- path u volume )  ?file-name working-place ;
\ What a program writes to is the working volume's file, if there is one of that name.
: place-to-write ( name u -- path u volume )
   2DUP new-place exists? IF working-place ELSE find-place THEN ;
