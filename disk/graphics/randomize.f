\ Random numbers that differ from one game to the next.
REQUIRE random.f
LIBRARY graphics

\ Seeds GFX-RANDOM from the machine's random source, which repeats only under the virtual clock.
: GFX-RANDOMIZE ( -- )  RANDOM GFX-SEED ;
