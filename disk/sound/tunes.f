\ Tunes written as text, which becomes the lists of notes that the chip plays by itself:
\
\    TUNE jingle   100 ms   0 voice  C5 E5 G5 - .   1 voice triangle  C3 - - - .   END-TUNE
\
\ A tune has two cells for each voice: the address of its notes, and their count.
REQUIRE voices.f
LIBRARY sound

: part ( tune voice -- a-addr )  2* CELLS + ;
: cue {: tune -- voice-bits :}
   0  chip_voices 0 DO  tune I part 2@ TUCK I list!  IF 1 I LSHIFT OR THEN  LOOP ;
\ Starts a tune once. A looping one goes on meanwhile, heard on the voices that this one leaves free.
: PLAY-TUNE ( tune -- )  cue chip_command_play command ;
\ Starts a tune over and over, in place of any that was looping. Each voice repeats by itself.
: LOOP-TUNE ( tune -- )  cue DROP  all-voices chip_command_loop command ;
\ Stops the tune that is looping.
: STOP-TUNE ( -- )  chip_command_loop stop-voices ;

\ The notes of the voice in hand are laid down at HERE.
0 VALUE score                   \ the tune that is being read
0 VALUE voice
0 VALUE first-note
0 VALUE step                    \ in samples
0 VALUE transposition
CREATE next-note  note_size ALLOT

: #notes ( -- n )  HERE first-note - note_size / ;
: notes, {: from bytes -- :}
   #notes bytes note_size / + chip_max_notes > ABORT" a voice of a tune has 4096 notes at most"
   from HERE bytes DUP ALLOT MOVE ;
: note, ( from to -- )  next-note pitch!  step next-note note_length + L!  next-note note_size notes, ;
: lengthen ( -- )
   #notes 0= ABORT" a - needs a note before it"
   HERE note_size - note_length +  DUP L@ step + $FFFFFFFF MIN SWAP L! ;
: start-voice ( voice -- )
   TO voice  score voice part @ ABORT" a tune has each voice once"
   HERE TO first-note  0 TO transposition  next-note plain-instrument ;
: end-voice ( -- )  first-note #notes score voice part 2! ;

CREATE top-octave               \ C8 to B8, in millihertz
   4186009 , 4434922 , 4698636 , 4978032 , 5274041 , 5587652 ,
   5919911 , 6271927 , 6644875 , 7040000 , 7458620 , 7902133 ,
: semitone>pitch ( n -- millihertz )
   transposition +  0 119 S" a note, in semitones from C0," ?between
   12 /MOD SWAP CELLS top-octave + @ SWAP LSHIFT 8 RSHIFT ;
: ?note ( flag -- )  0= ABORT" expected a note such as C4, F#3 or Bb5, a number, or a word of a tune" ;
: >pitch {: text length -- millihertz :}
   length 2 4 WITHIN ?note
   S" c d ef g a b" text C@ BL OR SCAN NIP DUP ?note  12 SWAP -
   length 3 = IF S" # b" text 1+ C@ SCAN NIP DUP ?note  2 - + THEN
   text length + 1- C@ [CHAR] 0 - DUP 10 U< ?note  12 * + semitone>pitch ;
: read-note {: text length -- :}  \ or a slide, as in C4>G4
   text length [CHAR] > SCAN {: arrow rest :}
   text length rest - >pitch  rest IF arrow rest 1 /STRING >pitch ELSE DUP THEN  note, ;

\ The numbers before a word of a tune wait on the stack, above where each open [ began.
0 VALUE #numbers
0 VALUE #repeats
: open-repeat ( count -- count from )
   1 chip_max_notes S" a count of repeats" ?between HERE  1 +TO #repeats ;
: close-repeat ( count from -- )
   #repeats 0= ABORT" a ] needs a [ before it"  -1 +TO #repeats
   HERE OVER - {: count from bytes :}  count 1 ?DO from bytes notes, LOOP ;
: ?closed ( -- )  #repeats ABORT" a [ has no ]" ;

\ A word of a tune is a link, how many numbers it takes, what it does, and its name.
VARIABLE tune-words
: tune-word ( n xt "name" -- )
   ALIGN HERE  tune-words @ , tune-words !  SWAP , ,  next-name DUP C, HERE SWAP DUP ALLOT MOVE ;
0 :NONAME ( -- )  0 0 note, ;                           tune-word .
0 ' lengthen                                            tune-word -
0 ' NOOP                                                tune-word |
1 ' open-repeat                                         tune-word [
0 ' close-repeat                                        tune-word ]
1 :NONAME ( n -- )  ?voice ?closed end-voice start-voice ;  tune-word voice
1 :NONAME ( n -- )  ms>samples TO step ;                tune-word ms
1 :NONAME ( n -- )  TO transposition ;                  tune-word transpose
0 :NONAME ( -- )  WAVE-PULSE next-note wave! ;          tune-word pulse
0 :NONAME ( -- )  WAVE-TRIANGLE next-note wave! ;       tune-word triangle
0 :NONAME ( -- )  WAVE-SAW next-note wave! ;            tune-word saw
0 :NONAME ( -- )  WAVE-NOISE next-note wave! ;          tune-word noise
1 :NONAME ( n -- )  next-note volume! ;                 tune-word volume
1 :NONAME ( n -- )  next-note duty! ;                   tune-word duty
1 :NONAME ( n -- )  next-note pan! ;                    tune-word pan
4 :NONAME ( n1 n2 n3 n4 -- )  next-note envelope! ;     tune-word envelope
0 :NONAME ( -- )  skip-line ;                           tune-word \
ALIGN

: find-tune-word {: name length -- word | 0 :}
   tune-words BEGIN @ DUP WHILE DUP 3 CELLS + COUNT name length same-name? UNTIL THEN ;
: take-numbers {: count name length -- :}
   #numbers count <> IF
      begin-detail  name length TYPE ."  takes " count .decimal ."  number" count 1 <> IF ." s" THEN
      ." , not " #numbers .decimal  -24 end-detail THROW
   THEN  0 TO #numbers ;
: starts-number? ( c-addr -- flag )  C@ DUP [CHAR] - = SWAP [CHAR] 0 - 10 U< OR ;
: read-number {: text length -- n :}  \ in decimal, whatever BASE is
   text length skip-minus >R  DPL ON 10 digits? ?note DPL @ 0< ?note
   DROP R> IF NEGATE THEN  1 +TO #numbers ;
: read-word {: name length -- :}
   name length find-tune-word ?DUP IF
      DUP CELL+ @ name length take-numbers  2 CELLS + PERFORM EXIT
   THEN
   name starts-number? IF name length read-number EXIT THEN
   name length read-note  0 name length take-numbers ;
: read-tune ( "text" -- )
   125 ms>samples TO step  0 TO #numbers  0 TO #repeats  0 start-voice
   BEGIN
      parse-name-anywhere DUP 0= ABORT" TUNE has no END-TUNE"
   2DUP S" END-TUNE" same-name? 0= WHILE read-word REPEAT
   0 -ROT take-numbers  ?closed end-voice ;

\ Defines a tune from the notes and settings up to END-TUNE.
: TUNE ( "name" "text" -- )
   next-name TUCK code-copy SWAP {: name length :}  \ its line will be gone
   ALIGN HERE TO score  chip_voices 0 DO 0 , 0 , LOOP  read-tune
   name length define-as score literal, finish-definition ;
