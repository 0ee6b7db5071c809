\ Sampled sounds, which play beside the chip's voices, one at a time.
REQUIRE voices.f
LIBRARY sound

: pcm-register ( offset -- addr )  pcm_at + mmio ;
: pcm-command ( command -- )  pcm_command pcm-register C! ;
: ?format {: frames rate channels -- :}
   channels 1 2 S" a count of channels" ?between DROP
   rate pcm_min_rate pcm_max_rate S" a sample rate" ?between DROP
   frames 1 pcm_capacity 2/ channels / S" the count of a sound's frames" ?between DROP ;

\ Stops the sampled sound.
: STOP-SAMPLE ( -- )  pcm_command_clear pcm-command ;
\ Starts frames of one or two signed 16-bit samples, up to 1 MiB of them, and returns at once.
: PLAY-PCM ( addr frames rate channels -- )
   3DUP ?format  STOP-SAMPLE  pcm_signed_16 pcm_format pcm-register C!
   pcm_channels pcm-register C!  pcm_rate pcm-register L!
   pcm_frames pcm-register L!  pcm_dma pcm-register !  pcm_command_submit pcm-command
   pcm_error pcm-register C@ IF S" the frames are not all in memory" -9 throw-about THEN ;

\ A sample is its frames' count, their rate and their channels, and then the frames.
\ Starts a sound that SAMPLE has defined, in place of the last, and returns at once.
: PLAY-SAMPLE ( sample -- )  DUP 3 CELLS +  SWAP DUP @ OVER CELL+ @ ROT 2 CELLS + @  PLAY-PCM ;

: ?wav ( flag -- )  0= ABORT" not a WAV file, or a damaged one" ;
: chunk {: file size name length -- addr u :}  \ the last may be cut short
   12 BEGIN DUP 8 + size <= ?wav  DUP file + 4 name length STR= 0= WHILE
      DUP file + 4 + L@ 1+ -2 AND + 8 +
   REPEAT {: at :}
   file at + 8 +  file at + 4 + L@ size at - 8 - MIN ;
: ?integers {: format size -- :}  \ the extensible format has the real one further on
   size 16 >= ?wav  format W@ $FFFE = size 26 >= AND IF format 24 + ELSE format THEN W@ 1 =
   format 14 + W@ 8 - -25 AND 0= AND
   0= ABORT" a WAV file must hold integers of 8, 16, 24 or 32 bits" ;
: level@ ( addr bytes -- n )  DUP 1 = IF DROP C@ $80 XOR 8 LSHIFT ELSE + 2 - W@ THEN ;
: sample, {: file size -- :}
   size 12 >= ?wav  file 4 S" RIFF" STR= file 8 + 4 S" WAVE" STR= AND ?wav
   file size S" fmt " chunk OVER SWAP ?integers {: format :}
   format 2 + W@  format 4 + L@  format 14 + W@ 8 / {: channels rate bytes :}
   file size S" data" chunk bytes / channels 1 MAX / {: data frames :}
   frames rate channels ?format  frames , rate , channels ,
   frames channels * 0 DO data I bytes * + bytes level@ W, LOOP ALIGN ;

\ Defines a sampled sound from a WAV file, which is looked for as INCLUDE would.
: SAMPLE ( "name" "file" -- )
   next-name  next-name ?file-name find-place R/O open-place slurp-open {: name length file size :}
   ALIGN HERE  file size ['] sample, CATCH  file discard-memory THROW {: sample :}
   name length define-as sample literal, finish-definition ;
