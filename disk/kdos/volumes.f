\ KDOS's access to the sectors of --disk. A block device is the disk, and a volume a part of it.

LIBRARY kdos

\ Gives the bytes of a sector.
/sector CONSTANT SECTOR ( -- u )
\ Gives the bytes of a block device's descriptor.
128 CONSTANT /BLOCK-DEVICE ( -- u )
\ Gives the bytes of a volume's descriptor.
144 CONSTANT /VOLUME ( -- u )
\ Marks a volume that cannot be written.
1 CONSTANT VOL-F-READONLY ( -- bit )

\ Marks an ior of a transfer that was done in part.
1 CONSTANT IOR-F-PARTIAL ( -- bit )
\ Marks an ior of a transfer that is worth trying again.
2 CONSTANT IOR-F-RETRYABLE ( -- bit )
\ Marks an ior of a volume whose disk has been changed.
4 CONSTANT IOR-F-STALE ( -- bit )
\ Marks an ior of damaged data.
8 CONSTANT IOR-F-CORRUPT ( -- bit )
\ Marks an ior of something that the device cannot do.
16 CONSTANT IOR-F-UNSUPPORTED ( -- bit )
\ Marks an ior of a write to a read-only volume.
32 CONSTANT IOR-F-READONLY ( -- bit )
\ Gives the IOR-F- bits of a volume's ior.
: IOR>FLAGS ( ior -- bits )  24 RSHIFT $FF AND ;

\ From the lowest byte: the controller's result, KDOS's code, who found it, and the flags.
$00020101 CONSTANT no-disk ( -- ior )
$0003100E CONSTANT bad-volume ( -- ior )
$0403110B CONSTANT stale-volume ( -- ior )
$00031204 CONSTANT outside-volume ( -- ior )
$20031308 CONSTANT read-only-volume ( -- ior )
: controller-ior ( result -- ior )
   storage_result_partial INVERT AND  DUP IF $101 * $20000 OR THEN ;

\ A block device is described as the volume that fills it.
0
FIELD: .magic ( volume -- a-addr )  CELL +
FIELD: .cookie ( volume -- a-addr )  2 CELLS +
FIELD: .generation ( volume -- a-addr )
FIELD: .first-sector ( volume -- a-addr )
FIELD: .sectors ( volume -- a-addr )  CELL +
FIELD: .volume-flags ( volume -- a-addr )
DROP
$6D70363476 CONSTANT magic

\ Gives a number that no other volume has had.
: VOL.COOKIE ( volume -- x )  .cookie @ ;
\ Gives the number of changes of disk before the volume was made.
: VOL.MEDIA-GEN ( volume -- u )  .generation @ ;
\ Gives the sector of the disk at which a volume starts.
: VOL.BASE ( volume -- u )  .first-sector @ ;
\ Gives the number of a volume's sectors.
: VOL.SECTORS ( volume -- u )  .sectors @ ;
\ Gives the bytes in each of a volume's sectors.
: VOL.SECTOR-SIZE ( volume -- u )  DROP SECTOR ;
\ Gives a volume's VOL-F- bits.
: VOL.FLAGS ( volume -- bits )  .volume-flags @ ;

: disk-register ( offset -- addr )  user-disk TO drive  drive-register ;
: generation ( -- u )  storage_generation disk-register L@ ;
VARIABLE cookies
: describe-volume {: first sectors volume -- :}
   volume /BLOCK-DEVICE ERASE  magic volume .magic !  1 cookies +!  cookies @ volume .cookie !
   generation volume .generation !  first volume .first-sector !  sectors volume .sectors !
   storage_status_read_only user-disk drive-status? VOL-F-READONLY AND volume .volume-flags ! ;
\ Makes a descriptor stand for the disk.
: BD-OPEN ( device -- ior )
   user-disk has-medium? IF 0 storage_total disk-register L@ ROT describe-volume 0 ELSE OFF no-disk THEN ;
\ Closes a block device. Its volumes stay open.
: BD-CLOSE ( device -- ior )  /BLOCK-DEVICE ERASE  0 ;

\ True if a descriptor is that of an open volume.
: VOL-VALID? ( volume -- flag )  DUP IF .magic @ magic = THEN ;
\ True if a volume is not open, or its disk has been changed.
: VOL-STALE? ( volume -- flag )  DUP VOL-VALID? IF VOL.MEDIA-GEN generation <> ELSE DROP TRUE THEN ;
: unusable ( volume -- ior )  DUP VOL-VALID? IF VOL-STALE? stale-volume AND ELSE DROP bad-volume THEN ;
\ True if there are some sectors, and all lie below a total.
: BLOCK-RANGE? {: first sectors total -- flag :}  sectors 1- total U<  first total sectors - U<= AND ;
: unreachable ( first sectors volume -- ior )
   DUP unusable ?DUP IF >R 3DROP R> ELSE VOL.SECTORS BLOCK-RANGE? 0= outside-volume AND THEN ;
\ Makes a descriptor stand for some sectors of a block device.
: VOL-SLICE {: first sectors scheme index device volume -- ior :}
   first sectors device unreachable ?DUP ?EXIT  first sectors volume describe-volume  0 ;
\ Makes a descriptor stand for all of a block device.
: VOL-RAW ( device volume -- ior )  2>R 0 2R@ DROP VOL.SECTORS 0 0 2R> VOL-SLICE ;
\ Closes a volume.
: VOL-CLOSE ( volume -- ior )  /VOLUME ERASE  0 ;

: command-ior ( command -- ior )
   storage_command disk-register C!  storage_result disk-register C@ controller-ior ;
: transfer {: addr first sectors volume command -- done ior :}
   first sectors volume unreachable ?DUP IF 0 SWAP EXIT THEN
   sectors 0 DO
      addr I SECTOR * +  volume VOL.BASE first + I + aim-storage
      command command-ior ?DUP IF I SWAP  I 0<> IOR-F-PARTIAL 24 LSHIFT AND OR UNLOOP EXIT THEN
   LOOP sectors 0 ;
\ Reads sectors of a volume, and gives how many it has read.
: VOL-READ ( addr first sectors volume -- done ior )  storage_command_read transfer ;
\ Writes sectors of a volume, and gives how many it has written. No file of the disk should be open.
: VOL-WRITE ( addr first sectors volume -- done ior )
   DUP unusable 0= IF DUP VOL.FLAGS VOL-F-READONLY AND IF 2DROP 2DROP 0 read-only-volume EXIT THEN THEN
   user-disk .mounted OFF  storage_command_write transfer ;
\ Makes what was written to a volume survive a crash.
: VOL-FLUSH ( volume -- ior )  unusable ?DUP ?EXIT  storage_command_flush command-ior ;
