\ The driver of the Megapad framebuffer. Its virtual screen is at the start of video RAM.
LIBRARY fbdev

CREATE fb0-formats
   fb_mode_indexed indexed,
   fb_mode_rgb565 rgb565,
   fb_mode_fp16 16 1 true-color,  16 0 bits, 16 0 bits, 16 0 bits, 0 0 bits,
   fb_mode_rgba8888 32 0 true-color,  8 0 bits, 8 8 bits, 8 16 bits, 8 24 bits,
   0 ,

: signal ( register -- addr )  timing_at + mmio ;
\ Executes xt ( field register -- ) for each length of a timing.
: each-length {: var xt -- :}
   var VAR.XRES timing_columns xt EXECUTE        var VAR.YRES timing_lines xt EXECUTE
   var VAR.RIGHT_MARGIN timing_right xt EXECUTE  var VAR.LOWER_MARGIN timing_lower xt EXECUTE
   var VAR.HSYNC_LEN timing_hsync xt EXECUTE     var VAR.VSYNC_LEN timing_vsync xt EXECUTE
   var VAR.LEFT_MARGIN timing_left xt EXECUTE    var VAR.UPPER_MARGIN timing_upper xt EXECUTE ;
\ A signal made for another size says nothing about this mode.
: describe-timing {: var -- :}
   timing_columns signal @ var VAR.XRES @ <>  timing_lines signal @ var VAR.YRES @ <> OR ?EXIT
   var [: signal @ SWAP ! ;] each-length
   timing_pixel_hz signal @ 1 per-second var VAR.PIXCLOCK !  timing_polarity signal @ var VAR.SYNC ! ;
: check-timing {: var -- :}
   var VAR.SYNC @ FB_SYNC_HOR_HIGH_ACT FB_SYNC_VERT_HIGH_ACT OR INVERT AND
   S" the device has only separate sync pulses of its own" ?refuse
   var [: DROP @ $FFFF U> S" a margin or sync pulse is longer than 65535" ?refuse ;] each-length
   var VAR.HSYNC_LEN @ 0= var VAR.VSYNC_LEN @ 0= OR S" a sync pulse has no length" ?refuse
   var FB_DOTCLOCK 32 RSHIFT S" the pixel clock is too fast" ?refuse
   var FB_DOTCLOCK  var htotal var vtotal *  DUP timing_min_rate * SWAP timing_max_rate * 1+ WITHIN 0=
   S" the refresh rate is not 1 to 1000 Hz" ?refuse ;
: set-timing {: var -- :}
   var [: SWAP @ SWAP signal ! ;] each-length
   var FB_DOTCLOCK timing_pixel_hz signal !  var VAR.SYNC @ timing_polarity signal !
   1 timing_apply signal ! ;

VARIABLE virtual-rows           \ no register holds it
: fb0-stride ( -- bytes )  fb_stride fb-register L@ ;
: fb0-pixel ( -- bytes )  FB-MODE@ pixel-bytes ;
: describe-virtual {: offset var fix -- :}
   VRAM-BASE fix FIX.SMEM_START !  VRAM-SIZE fix FIX.SMEM_LEN !
   offset fb0-stride 1 MAX /MOD var VAR.YOFFSET !  fb0-pixel / var VAR.XOFFSET !
   fb0-stride fb0-pixel / var VAR.XRES_VIRTUAL !
   virtual-rows @ var VAR.YOFFSET @ var VAR.YRES @ + MAX var VAR.YRES_VIRTUAL ! ;
\ A frame that FB-SETUP or the program has put elsewhere is a screen with no room to pan.
: describe-foreign {: base var fix -- :}
   base fix FIX.SMEM_START !  fb0-stride var VAR.YRES @ * fix FIX.SMEM_LEN ! ;
: fb0-describe {: var fix -- mode :}
   S" Megapad-64" fix FIX.ID PLACE  0 fb-register fix FIX.MMIO_START !  fb_size fix FIX.MMIO_LEN !
   1 fix FIX.XPANSTEP !  1 fix FIX.YPANSTEP !  fb0-stride fix FIX.LINE_LENGTH !
   fb_width fb-register L@ var VAR.XRES !  fb_height fb-register L@ var VAR.YRES !
   fb_base fb-register @ DUP 0= IF DROP VRAM-BASE THEN
   DUP VRAM-BASE - VRAM-SIZE U< IF VRAM-BASE - var fix describe-virtual ELSE var fix describe-foreign THEN
   var cover-visible  var describe-timing  FB-MODE@ ;

: row-bytes ( var -- u )  DUP VAR.XRES_VIRTUAL @ VRAM-SIZE 1+ UMIN SWAP VAR.BITS_PER_PIXEL @ 8 */ ;
: too-large ( var -- )
   begin-detail  DUP VAR.XRES_VIRTUAL @ OVER VAR.YRES_VIRTUAL @ .frame-size
   ."  with " VAR.BITS_PER_PIXEL @ .decimal ."  bits a pixel does not fit " VRAM-SIZE .decimal ."  bytes"
   ENOMEM end-detail THROW ;
: fb0-check {: var -- :}
   var VAR.YRES_VIRTUAL @ VRAM-SIZE var row-bytes / U> IF var too-large THEN
   var VAR.PIXCLOCK @ IF var check-timing THEN ;
: show-from ( x y start -- )  SWAP fb0-stride * +  SWAP fb0-pixel * + FB-BASE! ;
: fb0-set {: var mode -- :}
   mode FB-MODE!  var VAR.XRES @ FB-WIDTH!  var VAR.YRES @ FB-HEIGHT!  var row-bytes FB-STRIDE!
   var VAR.YRES_VIRTUAL @ virtual-rows !  var offsets VRAM-BASE show-from
   var VAR.PIXCLOCK @ IF var set-timing THEN  FB-ENABLE ;
: fb0-pan ( x y -- )  layout FIX.SMEM_START @ show-from ;
: fb0-blank ( flag -- )
   IF FB-DISABLE EXIT THEN  fb_base fb-register @ 0= IF VRAM-BASE FB-BASE! THEN  FB-ENABLE ;

\ The Megapad framebuffer, as a device for the FBIO and FB_ words.
CREATE FB0 ( -- fb )
   fb0-formats ,  ' fb0-describe ,  ' fb0-check ,  ' fb0-set ,  ' fb0-pan ,  ' fb0-blank ,
   ' palette@ ,  ' palette! ,
