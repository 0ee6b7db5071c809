\ MP64FS as it lies on a disk; docs/disks.md describes it. A drive's cache starts with a copy of
\ the sectors before the data: the superblock, the bitmap and the directory.

128 CONSTANT #entries ( -- n )
255 CONSTANT top-folder ( -- slot )
23 CONSTANT max-entry-name ( -- u )
4 CONSTANT max-hops ( -- n )

BEGIN-STRUCTURE /entry
   max-entry-name 1+ +
   4 +FIELD .first-extent ( entry -- extent )   \ 16 bits of start and 16 of length
   4 +FIELD .bytes-used ( entry -- addr )
   CFIELD: .file-type ( entry -- c-addr )
   CFIELD: .file-flags ( entry -- c-addr )
   2 +FIELD .parent ( entry -- c-addr )
   4 +FIELD .modified ( entry -- addr )
   4 +FIELD .crc ( entry -- addr )
   4 +FIELD .second-extent ( entry -- extent )
END-STRUCTURE

1 CONSTANT raw-type ( -- n )
2 CONSTANT text-type ( -- n )
3 CONSTANT forth-type ( -- n )
8 CONSTANT folder-type ( -- n )
9 CONSTANT stream-type ( -- n )
10 CONSTANT link-type ( -- n )
1 CONSTANT read-only-flag ( -- bit )
4 CONSTANT encrypted-flag ( -- bit )
8 CONSTANT append-flag ( -- bit )

BEGIN-STRUCTURE /cache
   15 /sector * +
   max-hops /sector * +FIELD .link-texts ( cache -- addr )
   #entries CELLS +FIELD .open-contents ( cache -- a-addr )  \ for each slot, see disk-files.f
END-STRUCTURE
: cached ( sector -- addr )  /sector * drive .cache @ + ;
: read-cached ( end first -- )  ?DO I cached I read-sector LOOP ;
: write-cached ( end first -- )  ?DO I cached I write-sector LOOP ;

: total-sectors ( -- u )  0 cached 6 + L@ ;
: directory-start ( -- sector )  total-sectors 4096 > IF 3 ELSE 2 THEN ;
: data-start ( -- sector )  directory-start #entries /entry * /sector / + ;
: superblock-sound? ( -- flag )
   0 cached 6 S\" MP64\x01\x00" STR=  total-sectors medium-sectors = AND
   total-sectors 15 8193 WITHIN AND  0 cached 18 + W@ data-start = AND ;

: stored-entry ( slot -- entry )  /entry * directory-start cached + ;
: in-use? ( entry -- flag )  C@ 0<> ;
: entry-name ( entry -- c-addr u )  max-entry-name 1+ 2DUP 0 SCAN NIP - ;
: entry-size ( entry -- u )  .bytes-used L@ ;
: entry-flag? ( entry bit -- flag )  SWAP .file-flags C@ AND 0<> ;
: stamp-entry ( entry -- )  rtc_at rtc_epoch + mmio @ 1000 /  SWAP .modified L! ;

: extent@ ( extent -- start n )  DUP W@ SWAP 2 + W@ ;
: extent! ( start n extent -- )  TUCK 2 + W! W! ;
: extent-length ( extent -- n )  extent@ NIP ;
: extents ( entry -- second first )  DUP .second-extent SWAP .first-extent ;
: entry-sectors ( entry -- n )  extents extent-length SWAP extent-length + ;
: nth-sector ( n entry -- sector )
   extents THIRD OVER extent-length < IF NIP ELSE extent-length NEGATE UNDER+ THEN  W@ + ;

: extent-sound? ( extent -- flag )
   extent@ ?DUP IF OVER + total-sectors <=  SWAP data-start >= AND ELSE DROP TRUE THEN ;
: entry-sound? {: entry -- flag :}
   entry extents extent-sound? SWAP extent-sound? AND
   entry entry-size entry entry-sectors /sector * <= AND  entry in-use? 0= OR ;

\ The original's KDOS leaves the CRC at 0, and nothing updates that of a stream or of a file as
\ it is encrypted.
: has-crc? {: entry -- flag :}
   entry .crc L@ 0<>  entry .file-type C@ stream-type <> AND  entry encrypted-flag entry-flag? 0= AND ;
\ The buffer has room for whole sectors.
: read-content {: buffer entry -- :}
   entry entry-size sectors-for 0 ?DO buffer I /sector * +  I entry nth-sector read-sector LOOP
   entry has-crc? 0= ?EXIT
   0 buffer entry entry-size +crc entry .crc L@ <> IF S" the content does not match its CRC" refuse THEN ;
