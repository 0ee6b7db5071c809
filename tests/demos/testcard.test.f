\ The test card, in the palette's mode and in shades of grey.
REQUIRE demos/testcard.f

S" 0q" QUEUE-KEYS  TESTCARD  SNAPSHOT palette
S" 2q" QUEUE-KEYS  TESTCARD  SNAPSHOT grey
T{ FB-MODE@ -> 2 }T
