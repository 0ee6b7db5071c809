\ The plasma. Space reverses it, so it comes back to where it started.
REQUIRE demos/plasma.f

'q' QUEUE-KEY  PLASMA  SNAPSHOT start
S" . ..q" QUEUE-KEYS  PLASMA  SNAPSHOT start
