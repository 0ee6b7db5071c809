\ The four voices of the sound chip, and single tones. An instrument is a note that lacks its pitch
\ and its length.
LIBRARY sound

: ?between {: n low high name length -- n :}
   n low high 1+ WITHIN 0= IF
      begin-detail  name length TYPE ."  is " low .decimal ."  to " high .decimal
      ." , not " n .decimal  -24 end-detail THROW
   THEN n ;
: ?voice ( voice -- voice )  0 chip_voices 1- S" a voice" ?between ;
: ?percent ( n -- n )  0 100 S" a percentage" ?between ;
: ?phase ( ms -- ms )  0 $FFFF S" a time of an envelope" ?between ;
: ms>samples ( ms -- u )  0 3600000 S" a time in milliseconds" ?between  sound_rate 1000 */ ;

: chip-register ( offset -- addr )  chip_at + mmio ;
: list! ( notes count voice -- )
   chip_voice_size * chip-register  TUCK chip_count + W!  chip_list + ! ;
: command ( voice-bits command -- )  SWAP chip_chosen chip-register C!  chip_command chip-register C! ;
1 chip_voices LSHIFT 1- CONSTANT all-voices
: stop-voices ( command -- )  chip_voices 0 DO 0 0 I list! LOOP  all-voices SWAP command ;

\ For VOICE-WAVE: hollow or reedy, as VOICE-DUTY says.
note_pulse CONSTANT WAVE-PULSE ( -- wave )
\ For VOICE-WAVE: soft, and good for a bass.
note_triangle CONSTANT WAVE-TRIANGLE ( -- wave )
\ For VOICE-WAVE: bright and brassy.
note_saw CONSTANT WAVE-SAW ( -- wave )
\ For VOICE-WAVE: a rumble at a low pitch, and a hiss at a high one.
note_noise CONSTANT WAVE-NOISE ( -- wave )

: wave! ( wave note -- )  SWAP 0 note_noise S" a wave" ?between SWAP note_wave + C! ;
: volume! ( percent note -- )  SWAP ?percent SWAP note_volume + C! ;
: duty! ( percent note -- )  SWAP ?percent SWAP note_duty + C! ;
: pan! ( n note -- )  SWAP -100 100 S" a pan" ?between SWAP note_pan + C! ;
: envelope! {: attack decay sustain release note -- :}
   attack ?phase note note_attack + W!     decay ?phase note note_decay + W!
   sustain ?percent note note_sustain + C!  release ?phase note note_release + W! ;
: pitch! {: from to note -- :}  from note note_from + L!  to note note_to + L! ;  \ in millihertz
: plain-instrument {: note -- :}
   note note_size ERASE  60 note volume!  50 note duty!  2 0 100 8 note envelope! ;

CREATE instruments  chip_voices note_size * ALLOT
: instrument ( voice -- note )  ?voice note_size * instruments + ;
:NONAME ( -- )  chip_voices 0 DO I instrument plain-instrument LOOP ; EXECUTE

\ Chooses the wave of a voice's tones; at first it is WAVE-PULSE.
: VOICE-WAVE ( wave voice -- )  instrument wave! ;
\ Sets the volume of a voice's tones; at first it is 60.
: VOICE-VOLUME ( percent voice -- )  instrument volume! ;
\ Sets for how much of its period a voice's pulse is high; at first it is 50.
: VOICE-DUTY ( percent voice -- )  instrument duty! ;
\ Places a voice's tones between -100, left, and 100, right; at first it is 0.
: VOICE-PAN ( n voice -- )  instrument pan! ;
\ Makes a voice's tones rise, fall to a percentage, and fade at their end; the times are in ms.
: VOICE-ENVELOPE ( attack decay sustain release voice -- )  instrument envelope! ;

: millihertz ( hertz -- u )  0 sound_rate 2/ S" a frequency" ?between 1000 * ;
\ Starts a tone that slides from one frequency to another, and returns at once.
: TONE-SLIDE ( hertz1 hertz2 ms voice -- )
   DUP instrument {: from to ms voice note :}
   from millihertz to millihertz note pitch!  ms ms>samples note note_length + L!
   note 1 voice list!  1 voice LSHIFT chip_command_play command ;
\ Starts a tone on voice 0 to 3, in place of what that was playing, and returns at once.
: TONE ( hertz ms voice -- )  2>R DUP 2R> TONE-SLIDE ;
\ True until the voice's tone, or its part of a tune from PLAY-TUNE, has ended.
: VOICE-BUSY? ( voice -- flag )  ?voice chip_playing chip-register C@ SWAP RSHIFT 1 AND 0<> ;
