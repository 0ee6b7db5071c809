\ Random numbers that differ from one game to the next.
REQUIRE random.f
LIBRARY graphics

\ Seeds GFX-RANDOM from the machine's random source and the time.
: GFX-RANDOMIZE ( -- )  \ the source is fixed under the paced clock, but a player's timing is not
   RANDOM MS@ XOR GFX-SEED ;
