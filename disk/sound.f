\ Tones, tunes and sampled sounds. They all play by themselves, while the program goes on.

REQUIRE sound/voices.f
REQUIRE sound/tunes.f
REQUIRE sound/samples.f
LIBRARY sound

\ Stops all sound.
: SILENCE ( -- )  STOP-TUNE  chip_command_play stop-voices  STOP-SAMPLE ;
