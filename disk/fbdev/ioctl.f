\ The requests, and what a driver has to supply for them. A request that is refused changes nothing.
LIBRARY fbdev

\ A way to store a pixel. A table of them ends with a depth of 0.
BEGIN-STRUCTURE /format
   FIELD: format.depth  FIELD: format.gray  FIELD: format.visual
   FIELD: format.mode                   \ the device's number for it
   4 FB_BITFIELD * +FIELD format.bitfields
END-STRUCTURE
: bits, ( length offset -- )  , , ;
: indexed, ( mode -- )  8 , 0 , FB_VISUAL_PSEUDOCOLOR , ,  3 0 DO 8 0 bits, LOOP  0 0 bits, ;
: true-color, ( mode depth gray -- )  SWAP , , FB_VISUAL_TRUECOLOR , , ;
: rgb565, ( mode -- )  16 0 true-color,  5 11 bits, 6 5 bits, 5 0 bits, 0 0 bits, ;

BEGIN-STRUCTURE /driver
   FIELD: driver.formats
   FIELD: driver.describe               \ ( var fix -- mode ) all that the format does not settle
   FIELD: driver.check                  \ ( var -- ) may round the size up
   FIELD: driver.set                    \ ( var mode -- )
   FIELD: driver.pan                    \ ( x y -- )
   FIELD: driver.blank                  \ ( flag -- )
   FIELD: driver.entry@                 \ ( index -- rgb )
   FIELD: driver.entry!                 \ ( rgb index -- )
END-STRUCTURE

: format-of-mode ( mode fb -- format )
   driver.formats @ BEGIN 2DUP format.mode @ <> WHILE /format + REPEAT NIP ;
: suits? {: format var -- flag :}
   format format.depth @ var VAR.BITS_PER_PIXEL @ =  format format.gray @ 0= var VAR.GRAYSCALE @ 0= = AND ;
: same-red? ( format var -- flag )
   VAR.RED BITFIELD.LENGTH @ SWAP format.bitfields BITFIELD.LENGTH @ = ;
\ The first of the right depth, unless another has the red that was asked for.
: format-for {: var fb | best -- format :}
   0 TO best  fb driver.formats @ BEGIN DUP format.depth @ WHILE
      DUP var suits? IF DUP var same-red? best 0= OR IF DUP TO best THEN THEN  /format +
   REPEAT DROP
   best 0= S" the device has no such pixel format" ?refuse  best ;
: adopt {: format var -- :}
   format format.depth @ var VAR.BITS_PER_PIXEL !
   format format.gray @ DUP var VAR.GRAYSCALE ! var VAR.NONSTD !
   format format.bitfields var VAR.RED 4 FB_BITFIELD * MOVE
   var var.bit-orders 4 FB_BITFIELD * ERASE  var VAR.HEIGHT OFF  var VAR.WIDTH OFF  var VAR.ACCEL_FLAGS OFF ;

FB_VAR_SCREENINFO BUFFER: screen
FB_FIX_SCREENINFO BUFFER: layout
\ Fills in screen and layout. The registers are the truth, since other words may set them too.
: look-at {: fb -- :}
   screen FB_VAR_SCREENINFO ERASE  layout FB_FIX_SCREENINFO ERASE
   screen layout fb driver.describe @ EXECUTE fb format-of-mode
   DUP screen adopt  format.visual @ layout FIX.VISUAL ! ;
\ Fills in the video mode that a device is in.
: FBIOGET_VSCREENINFO ( var fb -- ior )  look-at  screen SWAP FB_VAR_SCREENINFO MOVE  0 ;
\ Fills in where and how a device keeps its pixels.
: FBIOGET_FSCREENINFO ( fix fb -- ior )  look-at  layout SWAP FB_FIX_SCREENINFO MOVE  0 ;

: outside? ( offset visible virtual -- flag )  SWAP - U> ;
: ?offsets {: x y var -- :}
   x var VAR.XRES @ var VAR.XRES_VIRTUAL @ outside?  y var VAR.YRES @ var VAR.YRES_VIRTUAL @ outside? OR
   S" the visible screen would leave the virtual one" ?refuse ;
: offsets ( var -- x y )  DUP VAR.XOFFSET @ SWAP VAR.YOFFSET @ ;
: at-least ( u a-addr -- )  TUCK @ UMAX SWAP ! ;
: cover-visible {: var -- :}
   var VAR.XRES @ var VAR.XRES_VIRTUAL at-least  var VAR.YRES @ var VAR.YRES_VIRTUAL at-least ;
FB_ACTIVATE_VBL FB_ACTIVATE_ALL OR FB_ACTIVATE_FORCE OR FB_ACTIVATE_KD_TEXT OR CONSTANT hints
: activation ( var -- u )  VAR.ACTIVATE @ hints INVERT AND ;
: ?possible {: var -- :}
   var activation FB_ACTIVATE_TEST INVERT AND
   S" activation is FB_ACTIVATE_NOW or FB_ACTIVATE_TEST" ?refuse
   var VAR.VMODE @ S" the device has neither interlace nor double scan" ?refuse  var ?sides ;

FB_VAR_SCREENINFO BUFFER: trial
: put-screen {: var fb -- :}
   var trial FB_VAR_SCREENINFO MOVE  trial ?possible  trial cover-visible
   trial fb format-for {: format :}  format trial adopt
   trial fb driver.check @ EXECUTE  trial offsets trial ?offsets
   trial activation FB_ACTIVATE_NOW = IF trial format format.mode @ fb driver.set @ EXECUTE THEN
   trial var FB_VAR_SCREENINFO MOVE ;
\ Sets and shows a video mode, or only checks it, and writes back what the device makes of it.
: FBIOPUT_VSCREENINFO ( var fb -- ior )  ['] put-screen attempt ;

: pan {: var fb -- :}  fb look-at  var offsets screen ?offsets  var offsets fb driver.pan @ EXECUTE ;
\ Shows the part of the virtual screen at the offsets of var.
: FBIOPAN_DISPLAY ( var fb -- ior )  ['] pan attempt ;

: blank-screen ( level fb -- )
   OVER FB_BLANK_POWERDOWN U> S" a level of blanking is 0 to 4" ?refuse  driver.blank @ EXECUTE ;
\ Turns the screen black, or shows it again with FB_BLANK_UNBLANK.
: FBIOBLANK ( level fb -- ior )  ['] blank-screen attempt ;

\ The devices keep 8 bits of each component.
: entry@ ( index fb -- r g b )  driver.entry@ @ EXECUTE unpack-rgb  ROT 257 * ROT 257 * ROT 257 * ;
: entry! {: r g b index fb -- :}
   r 8 RSHIFT g 8 RSHIFT b 8 RSHIFT pack-rgb index fb driver.entry! @ EXECUTE ;
: entries {: cmap -- u :}
   cmap CMAP.START @ 256 U>  cmap CMAP.LEN @ 256 cmap CMAP.START @ - U> OR
   S" the color map has 256 entries" ?refuse  cmap CMAP.LEN @ ;
: nth ( field n -- addr )  2* SWAP @ + ;
: get-colors {: cmap fb -- :}
   cmap entries 0 ?DO
      cmap CMAP.START @ I + fb entry@
      cmap CMAP.BLUE I nth W!  cmap CMAP.GREEN I nth W!  cmap CMAP.RED I nth W!
      cmap CMAP.TRANSP @ IF 0 cmap CMAP.TRANSP I nth W! THEN
   LOOP ;
: put-colors {: cmap fb -- :}
   cmap entries 0 ?DO
      cmap CMAP.RED I nth W@  cmap CMAP.GREEN I nth W@  cmap CMAP.BLUE I nth W@
      cmap CMAP.START @ I + fb entry!
   LOOP ;
\ Reads entries of the color map.
: FBIOGETCMAP ( cmap fb -- ior )  ['] get-colors attempt ;
\ Sets entries of the color map.
: FBIOPUTCMAP ( cmap fb -- ior )  ['] put-colors attempt ;
