\ Starting the screen, and keeping time with it.
LIBRARY graphics

\ Sets up a screen in mode 0 (palette), 1 (RGB565), 2 (FP16 gray) or 3 (RGBA), clears and shows it.
: GFX-INIT ( width height mode -- )
   FB-SETUP  TRUE TO started?  GFX-PAL-DEFAULT  1 color-scheme +!
   0 GFX-CLEAR  0 0 GFX-AT  FB-ENABLE ;

: next-frame ( -- )  FB-VSYNC-ACK  FB-VSYNC@ BEGIN DUP FB-VSYNC@ = WHILE IDLE REPEAT DROP ;

VARIABLE syncs
\ Sleeps until the next frame begins.
: GFX-SYNC ( -- )
   1 syncs +!  ?screen  fb_enable fb-register DUP C@ {: register enables :}
   enables fb_enable_scanout AND 0= ABORT" no frames to wait for: call FB-ENABLE first"
   enables fb_enable_interrupt OR register C!  ['] next-frame CATCH  enables register C!  THROW ;
