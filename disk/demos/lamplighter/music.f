\ The music and the effects. Effects borrow voices 2 and 3, so the melody and the bass play on.
REQUIRE sound.f
LIBRARY lamplighter

TUNE theme   150 ms
   0 voice  25 duty  38 volume  4 160 55 40 envelope
      A4 -  C5 E5 -  D5 C5 -  | A4 -  -  F4 A4 C5 -  -  | G4  - C5 E5 -  G5 E5 -  | D5  - -  B4 G4 - .  .
      A4 -  C5 E5 -  A5 G5 E5 | F5 -  -  E5 C5 -  A4 -  | B4  - D5 G5 -  F5 D5 B4 | G#4 - B4 -  E5 - .  .
      A5 -  -  G5 F5 -  C5 -  | D5 -  G5 -  B5 -  A5 G5 | E5  - -  B4 E5 G5 -  E5 | A5  - -  -  E5 - C5 -
      F5 -  E5 F5 A5 -  F5 -  | G5 -  F5 G5 B5 -  G5 -  | G#5 - -  E5 B4 -  D5 -  | E5  - -  -  .  . .  .
   1 voice  triangle  95 volume  2 200 60 60 envelope  300 ms
      A2 A3 E3 A3 | F2 F3 C3 F3 | C3 G3 E3 C3 | G2 G3 D3 B2
      A2 A3 E3 A3 | F2 F3 C3 F3 | G2 G3 D3 G3 | E2 E3 B2 G#2
      F2 F3 C3 F3 | G2 G3 D3 G3 | E2 E3 B2 E3 | A2 A3 E3 C3
      F2 F3 C3 F3 | G2 G3 D3 G3 | E2 E3 B2 E3 | E2 E2 F#2 G#2
   2 voice  12 duty  16 volume  40 pan  2 120 10 20 envelope
      2 [ A3 C4 E4 C4 ]  2 [ A3 C4 F4 C4 ]  2 [ G3 C4 E4 C4 ]  2 [ G3  B3 D4 B3 ]
      2 [ A3 C4 E4 C4 ]  2 [ A3 C4 F4 C4 ]  2 [ G3 B3 D4 B3 ]  2 [ G#3 B3 E4 B3 ]
      2 [ A3 C4 F4 C4 ]  2 [ B3 D4 G4 D4 ]  2 [ G3 B3 E4 B3 ]  2 [ A3  C4 E4 C4 ]
      2 [ A3 C4 F4 C4 ]  2 [ B3 D4 G4 D4 ]  4 [ G#3 B3 E4 B3 ]
   3 voice  noise  22 volume  -30 pan  0 60 0 0 envelope
      3 [ C3 C8 C6 C8 C3 C3 C6 C8 ]  C3 C8 C6 C8 C6 C6 C5 C5
END-TUNE

TUNE lullaby   300 ms
   0 voice  triangle  70 volume  20 400 50 200 envelope
      A4 - C5 E5 - D5 C5 - | A4 - - F4 A4 C5 - - | G4 - C5 E5 - G5 E5 - | B4 - - - G#4 - - .
   1 voice  triangle  60 volume  10 500 20 100 envelope  600 ms
      A2 E3 A3 E3 | F2 C3 F3 C3 | C3 G3 C4 G3 | E2 B2 E3 B2
END-TUNE

TUNE fanfare   110 ms
   0 voice  45 volume  2 200 50 80 envelope  E5 A5 C#6 E6 - C#6 E6 - - - .
   1 voice  triangle 90 volume               A2 -  E3  A3 - E3  A3 - - - .
   2 voice  25 duty  25 volume               C#5 E5 A5 C#6 - A5 C#6 - - - .
END-TUNE

TUNE hop     2 voice  30 volume  90 ms  25 duty  0 0 100 40 envelope  A3>A4  END-TUNE
TUNE boing   2 voice  triangle  100 volume  70 ms  A3>D3 D3>D5 - -  END-TUNE
TUNE chime   2 voice  35 volume  60 ms  2 150 30 50 envelope  A5 C6 E6 A6 - - -  END-TUNE
TUNE crunch  3 voice  noise  60 volume  120 ms  0 0 100 90 envelope  C6>C3  END-TUNE
TUNE ouch
   2 voice  saw  45 volume  400 ms  0 0 100 200 envelope  E5>E2
   3 voice  noise  50 volume  250 ms  0 0 100 220 envelope  C5>C2
END-TUNE

\ Each firefly of a streak sounds a step higher.
CREATE pentatonic  880 , 1047 , 1175 , 1319 , 1568 , 1760 ,
: twinkle ( streak -- )
   30 2 VOICE-VOLUME  1 60 40 60 2 VOICE-ENVELOPE  5 MIN CELLS pentatonic + @ 130 2 TONE ;
