\ A picture that knows nothing of the device it is on.
LIBRARY fbdev

0 VALUE canvas
FB_VAR_SCREENINFO BUFFER: demo-mode
: open-screen ( -- )
   demo-mode FB_VAR_SCREENINFO ERASE  320 demo-mode VAR.XRES !  240 demo-mode VAR.YRES !
   16 demo-mode VAR.BITS_PER_PIXEL !  demo-mode canvas FBIOPUT_VSCREENINFO THROW ;
: ink ( rgb -- pixel )  unpack-rgb ROT 257 * ROT 257 * ROT 257 * canvas FB_RGB ;
: slab ( rgb x y w h -- )  2>R 2>R ink 2R> 2R> ROP_COPY canvas FB_FILLRECT ;

: dusk ( row -- rgb )  DUP 30 +  OVER 2/ 20 +  ROT 3 / 90 + pack-rgb ;
: sky ( -- )  200 0 DO I dusk 0 I 320 1 slab LOOP  $203028 0 200 320 40 slab ;

CREATE pane-bits  $FF C, $99 C, $99 C, $FF C, $99 C, $99 C, $99 C, $FF C,
FB_IMAGE BUFFER: pane
: window ( x y -- )
   8 pane IMAGE.WIDTH !  8 pane IMAGE.HEIGHT !  1 pane IMAGE.DEPTH !  pane-bits pane IMAGE.DATA !
   $181828 ink pane IMAGE.FG_COLOR !  $FFD860 ink pane IMAGE.BG_COLOR !
   pane -ROT canvas FB_IMAGEBLIT ;
: tower {: x top -- :}
   $282840 x top 32 200 top - slab  190 top 6 + DO x 5 + I window  x 19 + I window 14 +LOOP ;
: town ( -- )
   8 120 tower  44 78 tower  80 134 tower
   0 70 120 70 120 130 canvas FB_COPYAREA  0 70 240 70 120 130 canvas FB_COPYAREA ;
: half-chord ( dy -- dx )  DUP * 256 SWAP -  0 BEGIN 2DUP DUP * > WHILE 1+ REPEAT NIP ;
: moon ( -- )  16 -15 DO $FFF0C0  264 I half-chord -  36 I +  I half-chord 2* 1 slab LOOP ;

\ One line along the road; the same XOR again cuts the gaps.
: marking ( x w -- )  >R  $C0C060 ink SWAP 219 R> 2 ROP_XOR canvas FB_FILLRECT ;
: road ( -- )  0 320 marking  320 12 DO I 16 marking 40 +LOOP ;

\ Draws a town at dusk on FB0 or FB1, with fills, copies and bitmaps.
: FBDEV-DEMO ( fb -- )  TO canvas  open-screen sky town moon road ;
