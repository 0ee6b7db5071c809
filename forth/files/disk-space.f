\ Which sectors are in use. The directory decides; the bitmap is made to agree with it.

: sector-bit ( sector -- bit c-addr )  1 OVER 7 AND LSHIFT  SWAP 3 RSHIFT 1 cached + ;
: sector-free? ( sector -- flag )  DUP total-sectors < IF sector-bit C@ AND THEN 0= ;
: mark-sectors ( start n -- )  BOUNDS ?DO I sector-bit TUCK C@ OR SWAP C! LOOP ;
: mark-entry ( entry -- )
   DUP in-use? IF extents extent@ mark-sectors extent@ mark-sectors ELSE DROP THEN ;
: rebuild-bitmap ( -- )
   1 cached directory-start 1- /sector * ERASE  0 data-start mark-sectors
   #entries 0 DO I stored-entry mark-entry LOOP ;
: write-bitmap ( -- )  directory-start 1 write-cached ;

: count-free-sectors ( -- )
   total-sectors data-start -
   #entries 0 DO I stored-entry DUP in-use? SWAP entry-sectors AND - LOOP  drive .free-sectors ! ;
: disk-full ( -- )  S" the disk is full" refuse ; no-return

: free-run ( start limit -- n )  \ how many sectors from there on are free, up to the limit
   TUCK 0 ?DO DUP I + sector-free? 0= IF 2DROP I UNLOOP EXIT THEN LOOP DROP ;
\ The first run of n free sectors, or else the longest that there is.
: find-run {: n | start longest -- start n' :}
   total-sectors data-start DO
      I n free-run  DUP longest > IF DUP TO longest  I TO start THEN
      longest n = IF DROP LEAVE THEN
   1+ +LOOP  start longest ;
: take-run ( n extent -- n' )  \ gives how many are still wanted
   >R DUP find-run  2DUP mark-sectors  TUCK R> extent! - ;

\ Gives an entry n sectors that no file uses, in place of its own.
: give-new-sectors {: n entry -- :}
   n drive .free-sectors @ > IF disk-full THEN
   rebuild-bitmap  n entry .first-extent take-run  entry .second-extent take-run
   IF S" the disk is too fragmented: a file can lie in two pieces at most" refuse THEN ;

: lengthen ( n extent -- n' )  \ gives how many are still wanted
   >R  R@ extent@ + OVER free-run  R@ extent@ THIRD + R@ extent!  R> extent@ mark-sectors  - ;
\ Lets an entry keep its sectors and have n in all, if that can be done.
: give-more-sectors? {: n entry -- flag :}
   rebuild-bitmap  n entry entry-sectors - 0 MAX
   entry .second-extent DUP extent-length IF lengthen ELSE
      SWAP entry .first-extent lengthen  SWAP take-run
   THEN 0= ;
