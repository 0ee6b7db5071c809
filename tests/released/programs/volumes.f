\ kdos/volumes.f. It needs a --disk of 64 sectors, which `mp64 test` cannot give it.
REQUIRE tester.f  REQUIRE kdos-compat.f

/BLOCK-DEVICE BUFFER: device  /VOLUME BUFFER: whole  /VOLUME BUFFER: part  SECTOR BUFFER: room

T{ SECTOR VOL-F-READONLY IOR-F-PARTIAL IOR-F-RETRYABLE IOR-F-STALE IOR-F-CORRUPT -> 512 1 1 2 4 8 }T
T{ IOR-F-UNSUPPORTED IOR-F-READONLY 60 4 64 BLOCK-RANGE? 60 5 64 BLOCK-RANGE? -> 16 32 -1 0 }T
T{ device BD-OPEN device whole VOL-RAW 60 4 0 0 device part VOL-SLICE device BD-CLOSE -> 0 0 0 0 }T
T{ whole VOL.SECTORS part VOL.BASE part VOL.SECTORS part VOL.SECTOR-SIZE part VOL.FLAGS -> 64 60 4 512 0 }T
T{ part VOL.COOKIE whole VOL.COOKIE <> part VOL.MEDIA-GEN whole VOL.MEDIA-GEN = part VOL-STALE? -> -1 -1 0 }T
T{ room 0 1 whole VOL-READ room 4 S" MP64" STR= room 1 1 part VOL-WRITE part VOL-FLUSH -> 1 0 -1 1 0 0 }T
T{ 0 room ! room 61 1 whole VOL-READ room C@ room 4 1 part VOL-READ DUP 0<> SWAP IOR>FLAGS -> 1 0 77 0 -1 0 }T
T{ part VOL-VALID? part VOL-CLOSE part VOL-VALID? -> -1 0 0 }T
