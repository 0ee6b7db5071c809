\ The saucer: its title, a flight to the first gate, and a crash.
REQUIRE demos/saucer.f

: CLIMB-THEN ( frames -- )  BL QUEUE-KEY QUEUE-PAUSE ;

'q' QUEUE-KEY  SAUCER  SNAPSHOT title
8 CLIMB-THEN  38 CLIMB-THEN  43 CLIMB-THEN  20 CLIMB-THEN  'q' QUEUE-KEY  SAUCER  SNAPSHOT flying

TESTING a fall brings the title back
: TITLE? ( -- flag )  97 61 GFX-PIXEL@ 14 = ;
T{ TITLE? -> FALSE }T
T{ 100 CLIMB-THEN 'q' QUEUE-KEY  SAUCER TITLE? -> TRUE }T
