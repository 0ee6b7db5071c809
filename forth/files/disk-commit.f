\ Mounting a disk, and changing its directory by writes that are safe to cut anywhere.
\
\ Content goes to free sectors, and the bitmap claims them; the entries change; the bitmap
\ releases the old sectors. A change that touches more than one sector is first noted in the
\ superblock, and whoever mounts the disk completes it. The crate mp64-fs does the same.

BEGIN-STRUCTURE /change
   CFIELD: .changed-slot ( change -- c-addr )
   /entry +FIELD .old-entry ( change -- entry )
   /entry +FIELD .new-entry ( change -- entry )
END-STRUCTURE
BEGIN-STRUCTURE /note
   4 +                                          \ the mark
   CFIELD: .#changes ( note -- c-addr )
   2 /change * +FIELD .changes ( note -- change )
END-STRUCTURE
: note-mark ( -- c-addr u )  S" PEND" ;
: stored-note ( -- note )  0 cached 256 + ;
: note-pending? ( -- flag )  stored-note 4 note-mark STR= ;
: changes-of ( note -- end first )  DUP .changes SWAP .#changes C@ 2 MIN /change * BOUNDS ;
: changed-entry ( change -- entry )  .changed-slot C@ stored-entry ;
: apply-note ( note -- )  changes-of ?DO I .new-entry I changed-entry /entry MOVE /change +LOOP ;

\ A note counts only while each byte of its entries is the old one or the new one. If not, a
\ system that knows nothing of notes has changed the disk since.
: change-current? {: change -- flag :}
   change .changed-slot C@ #entries <  /entry 0 DO
      change changed-entry I + C@  DUP change .old-entry I + C@ =  SWAP change .new-entry I + C@ = OR AND
   LOOP ;
: note-current? ( note -- flag )  TRUE SWAP changes-of ?DO I change-current? AND /change +LOOP ;

: directory-sound? ( -- flag )  TRUE #entries 0 DO I stored-entry entry-sound? AND LOOP ;
: mounted ( -- )  count-free-sectors  drive .mounted ON ;
: mount ( -- )
   drive .cache @ 0= IF /cache allocate-zeroed drive .cache ! THEN
   1 0 read-cached  superblock-sound? 0= IF S" the disk does not hold MP64FS" refuse THEN
   data-start directory-start read-cached
   note-pending? IF stored-note note-current? IF stored-note apply-note THEN THEN
   directory-sound? 0= IF S" the disk's directory is corrupt" refuse THEN  mounted ;
: select-drive ( drive -- )  TO drive  drive .mounted @ 0= IF mount THEN ;

: settle-note ( -- )  \ once the cache has its changes
   data-start directory-start write-cached  write-barrier
   stored-note /note ERASE  1 0 write-cached ;

CREATE plan  /note ALLOT
: new-plan ( -- )  plan /note ERASE  note-mark plan SWAP MOVE ;
\ Adds a slot to the plan, and gives a copy of its entry to edit.
: plan-change ( slot -- entry )
   plan changes-of DROP >R  1 plan .#changes C+!
   R@ .changed-slot C!  R@ changed-entry R@ .old-entry /entry MOVE
   R@ changed-entry R@ .new-entry /entry MOVE  R> .new-entry ;
: plan-removal ( slot -- )  plan-change /entry ERASE ;

: planned-sectors ( -- end first )
   plan .changes changed-entry 0 cached -  DUP /entry + sectors-for  SWAP /sector / ;
: write-plan ( -- )
   plan .#changes C@ 1 =  planned-sectors - 1 = AND
   IF plan apply-note  planned-sectors write-cached EXIT THEN
   plan stored-note /note MOVE  1 0 write-cached  write-barrier
   plan apply-note settle-note ;
\ The change is made by now, and a failure here only leaks sectors until the next.
: release-sectors ( -- )  rebuild-bitmap ['] write-bitmap CATCH DROP ;
\ After a failure the cache is in doubt, so the disk stays unmounted until all is written.
: commit-plan ( -- )
   hold-break  drive .mounted OFF
   note-pending? IF settle-note THEN
   rebuild-bitmap  plan changes-of DO I .new-entry mark-entry /change +LOOP
   write-bitmap write-barrier  write-plan write-barrier  release-sectors
   mounted  allow-break ;
