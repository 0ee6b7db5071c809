\ The storage controllers: one for the user's disk and one for the system disk.

BEGIN-STRUCTURE /drive
   CELL +                                   \ its methods as a volume
   FIELD: .controller ( drive -- a-addr )   \ where its registers are
   FIELD: .cache ( drive -- a-addr )        \ see disk-layout.f
   FIELD: .mounted ( drive -- a-addr )      \ the cache agrees with the medium
   FIELD: .free-sectors ( drive -- a-addr )
END-STRUCTURE
: drive: ( offset "name" -- )  CREATE HERE /drive ALLOT  DUP /drive ERASE  SWAP mmio SWAP .controller ! ;
storage_at drive: user-disk ( -- drive )
storage_system_at drive: system-disk ( -- drive )

0 VALUE drive ( -- drive )  \ the one that all the disk words work on
: drive-register ( offset -- addr )  drive .controller @ + ;
: drive-status? ( bit drive -- flag )  .controller @ storage_status + C@ AND 0<> ;
: has-medium? ( drive -- flag )  storage_status_present SWAP drive-status? ;
: medium-sectors ( -- u )  storage_total drive-register L@ ;
: ?medium-writable ( -- )
   storage_status_read_only drive drive-status? 0= ?EXIT
   drive user-disk = IF S" the disk is read-only" refuse THEN
   S" the system disk is read-only; run with --dir FOLDER or --disk IMAGE to write files" refuse ;

: .storage-failure ( result -- )
   CASE
      storage_result_no_medium OF ." there is no disk" ENDOF
      storage_result_medium_failed OF ." the host could not read or write the disk's image" ENDOF
      storage_result_flush_failed OF ." the host could not save the disk's image" ENDOF
      ." the storage controller reports error " DUP .decimal
   ENDCASE ;
: run-storage ( command -- )
   storage_command drive-register C!
   storage_result drive-register C@ storage_result_partial INVERT AND
   ?DUP IF begin-refusal .storage-failure end-refusal THEN ;

storage_sector_size CONSTANT /sector ( -- u )
: sectors-for ( u -- n )  /sector 1- + /sector U/MOD NIP ;
: aim-storage ( addr sector -- )
   storage_sector drive-register L!  storage_dma drive-register !  1 storage_count drive-register C! ;
: read-sector ( addr sector -- )  aim-storage  storage_command_read run-storage ;
: write-sector ( addr sector -- )  aim-storage  storage_command_write run-storage ;
\ Nothing written later reaches the medium before what was written until now.
: write-barrier ( -- )  storage_command_flush run-storage ;
