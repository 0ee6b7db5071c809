\ Commands for looking after files at the prompt.

\ Prints a file.
: CAT ( "name" -- )  next-name SLURP-FILE OVER SWAP TYPE discard-memory ;

: .file-line ( name u kind size -- )
   SWAP host_kind_folder = IF DROP 11 SPACES TYPE ." /" ELSE [: 9 .R ;] 10 in-base 2 SPACES TYPE THEN CR ;
: list-folder ( path u volume -- )  >R about ['] .file-line R> list-at ;
\ Lists the working folder, with each file's size in bytes.
: DIR ( -- )
   working-folder path@ working-volume list-folder
   working-volume user-disk = IF user-disk .free-sectors @ /sector * .decimal ."  bytes free" CR THEN ;
\ Lists all that is on the system disk.
: SYSTEM-DIR ( -- )
   0 0 about 2DROP  system-disk select-drive
   #entries 0 DO I kind-in host_kind_file = I entry-in in-use? AND IF
      I slot-path host_kind_file I size-in .file-line
   THEN LOOP ;

: ?kind ( kind wanted -- )
   OVER 0= IF no-such-file THEN
   TUCK = IF DROP EXIT THEN
   host_kind_folder = IF S" it is not a folder" ELSE S" it is a folder" THEN refuse ;
\ Changes the working folder. A path that starts with / starts at the top of the working volume.
: CD ( "path" -- )
   next-name about  2DUP absolute? IF 0 0 ELSE working-folder path@ THEN other-path path!
   other-path +steps
   other-path path@ 1- 0 MAX working-volume kind-at host_kind_folder ?kind
   other-path path@ working-folder path! ;
\ Prints the working folder, from the top of the working volume.
: PWD ( -- )  ." /" working-folder path@ 1- 0 MAX TYPE CR ;

\ Creates a folder.
: MKDIR ( "name" -- )  next-name CREATE-FOLDER THROW ;
\ Deletes an empty folder.
: RMDIR ( "name" -- )  next-name 2DUP new-place kind-at host_kind_folder ?kind  DELETE-FILE THROW ;
\ Deletes a file.
: RMFILE ( "name" -- )
   next-name 2DUP new-place kind-at ?DUP IF host_kind_file ?kind THEN  DELETE-FILE THROW ;
\ Renames or moves a file or a folder.
: RENAME ( "old" "new" -- )  next-name next-name RENAME-FILE THROW ;
