\ A disk as a volume: what can be done with its paths.

: kind-in ( slot -- kind | 0 )
   DUP 0< IF DROP 0 ELSE folder-slot? IF host_kind_folder ELSE host_kind_file THEN THEN ;
: size-in ( slot -- u )  DUP open-content @ ?DUP IF NIP .length @ ELSE stored-entry entry-size THEN ;

: disk-kind-at ( path u drive -- kind | 0 )  select-drive target-slot kind-in ;
: disk-identity-at ( path u drive -- c-addr u slot )  select-drive target-slot ?present DUP slot-path ROT ;
: disk-list-at {: path length xt volume | folder -- :}
   volume select-drive  path length target-slot ?present TO folder
   #entries 0 DO I folder inside? IF I entry-in entry-name I kind-in I size-in xt EXECUTE THEN LOOP ;

: select-to-change ( drive -- )  select-drive ?medium-writable ;
: changeable-slot ( path u -- slot )
   own-slot ?present  DUP top-folder = IF S" it is the top folder" refuse THEN  DUP ?changeable ;

: disk-make-folder-at ( path u drive -- )
   select-to-change own-slot  DUP vacant <> IF ?present S" it exists already" refuse THEN DROP
   new-plan unused-slot plan-change >R  R@ /entry ERASE
   vacancy R@ name-entry  folder-type R@ .file-type C!  R> stamp-entry  commit-plan ;

: ?empty-folder ( slot -- )
   #entries 0 DO I OVER inside? IF S" the folder is not empty" refuse THEN LOOP DROP ;
: commit-removal ( slot -- )  DUP plan-removal  hold-break commit-plan detach-slot allow-break ;
: disk-delete-at ( path u drive -- )
   select-to-change changeable-slot  DUP ?empty-folder
   new-plan commit-removal ;

: within-folder? ( slot folder -- flag )
   SWAP #entries 0 DO 2DUP = IF LEAVE THEN parent-slot LOOP = ;
\ A type that came from the old name follows the new one.
: rename-entry {: folder name length entry -- :}
   entry entry-name type-for-name entry .file-type C@ = IF name length type-for-name entry .file-type C! THEN
   folder name length entry name-entry  entry stamp-entry ;
: plan-move {: slot folder name length -- :}
   folder slot within-folder? IF S" a folder cannot move into itself" refuse THEN
   new-plan  folder name length slot plan-change rename-entry ;
: move-over {: slot victim -- :}
   victim ?present ?not-folder  victim ?changeable
   slot folder-slot? IF S" it is not a folder" refuse THEN
   slot victim parent-slot victim entry-in entry-name plan-move  victim commit-removal ;
: ?first-save ( slot -- )  DUP stored-entry in-use? IF DROP ELSE open-content @ save-content THEN ;
: disk-rename-at {: path length new-path new-length volume | slot -- :}
   volume select-to-change  path length changeable-slot TO slot  slot ?first-save
   new-path new-length about own-slot CASE
      slot OF ENDOF
      vacant OF slot vacancy plan-move commit-plan ENDOF
      slot OVER move-over
   ENDCASE ;

CREATE disk-methods
   ' disk-kind-at , ' disk-identity-at , ' disk-open-at , ' disk-delete-at , ' disk-rename-at ,
   ' disk-make-folder-at , ' disk-list-at ,
disk-methods user-disk !  disk-methods system-disk !
