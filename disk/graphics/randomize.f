\ Random numbers that differ from one game to the next.
REQUIRE graphics.f
REQUIRE random.f
LIBRARY graphics

\ Seeds GFX-RANDOM from the machine's random source and the frames that have been shown.
: GFX-RANDOMIZE ( -- )  \ a player's timing varies where the source is fixed; the time would vary in a replay too
   RANDOM syncs @ XOR GFX-SEED ;
