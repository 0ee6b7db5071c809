\ What programs and drivers tell each other. The names are those of <linux/fb.h>, and every
\ number takes a cell.
LIBRARY fbdev

\ The error code of a request that the device cannot carry out.
S" invalid argument" EXCEPTION CONSTANT EINVAL ( -- ior )
\ The error code of a screen that does not fit the device's memory.
S" not enough video memory" EXCEPTION CONSTANT ENOMEM ( -- ior )
: ?refuse ( flag c-addr u -- )  ROT IF EINVAL throw-about THEN 2DROP ;
\ A refusal becomes the result; any other error goes on its way.
: attempt ( x1 x2 xt -- ior )
   CATCH DUP 0= ?EXIT  NIP NIP  DUP EINVAL <> OVER ENOMEM <> AND IF THROW THEN ;

\ Gives the size of the description of one component of a pixel.
BEGIN-STRUCTURE FB_BITFIELD ( -- u )
   \ The component's lowest bit.
   FIELD: BITFIELD.OFFSET ( bitfield -- addr )
   \ The number of its bits.
   FIELD: BITFIELD.LENGTH ( bitfield -- addr )
END-STRUCTURE

\ Gives the size of the description of a video mode.
BEGIN-STRUCTURE FB_VAR_SCREENINFO ( -- u )
   \ The visible width.
   FIELD: VAR.XRES ( var -- addr )
   \ The visible height.
   FIELD: VAR.YRES ( var -- addr )
   \ The width in memory; raised to the visible one if less.
   FIELD: VAR.XRES_VIRTUAL ( var -- addr )
   \ The height in memory; raised to the visible one if less.
   FIELD: VAR.YRES_VIRTUAL ( var -- addr )
   \ The first visible column of the virtual screen.
   FIELD: VAR.XOFFSET ( var -- addr )
   \ The first visible row of the virtual screen.
   FIELD: VAR.YOFFSET ( var -- addr )
   \ The depth: 8, 16, 24 or 32.
   FIELD: VAR.BITS_PER_PIXEL ( var -- addr )
   \ Not 0 for gray levels in place of colors.
   FIELD: VAR.GRAYSCALE ( var -- addr )
   \ Where a pixel has its red.
   FB_BITFIELD +FIELD VAR.RED ( var -- addr )
   \ Where a pixel has its green.
   FB_BITFIELD +FIELD VAR.GREEN ( var -- addr )
   \ Where a pixel has its blue.
   FB_BITFIELD +FIELD VAR.BLUE ( var -- addr )
   \ Where a pixel has its alpha.
   FB_BITFIELD +FIELD VAR.TRANSP ( var -- addr )
   \ Not 0 if a pixel is no integer; on FB0 it is then an FP16 number.
   FIELD: VAR.NONSTD ( var -- addr )
   \ FB_ACTIVATE_NOW or FB_ACTIVATE_TEST, and perhaps flags.
   FIELD: VAR.ACTIVATE ( var -- addr )
   \ Picoseconds in a pixel; 0 if the mode has no timing of its own.
   FIELD: VAR.PIXCLOCK ( var -- addr )
   \ Pixels from horizontal sync to the picture.
   FIELD: VAR.LEFT_MARGIN ( var -- addr )
   \ Pixels from the picture to horizontal sync.
   FIELD: VAR.RIGHT_MARGIN ( var -- addr )
   \ Lines from vertical sync to the picture.
   FIELD: VAR.UPPER_MARGIN ( var -- addr )
   \ Lines from the picture to vertical sync.
   FIELD: VAR.LOWER_MARGIN ( var -- addr )
   \ Pixels of horizontal sync.
   FIELD: VAR.HSYNC_LEN ( var -- addr )
   \ Lines of vertical sync.
   FIELD: VAR.VSYNC_LEN ( var -- addr )
   \ The FB_SYNC_ bits.
   FIELD: VAR.SYNC ( var -- addr )
   \ The FB_VMODE_ bits.
   FIELD: VAR.VMODE ( var -- addr )
   \ The height of the picture in millimeters; 0, as no device here knows it.
   FIELD: VAR.HEIGHT ( var -- addr )
   \ The width of the picture in millimeters; 0, as no device here knows it.
   FIELD: VAR.WIDTH ( var -- addr )
   \ Hints for an accelerator; 0, as no device here has one.
   FIELD: VAR.ACCEL_FLAGS ( var -- addr )
   \ Programs step through the bitfields two cells at a time, so their third numbers lie apart.
   4 FB_BITFIELD * +FIELD var.bit-orders
END-STRUCTURE
\ For a bitfield within a video mode: not 0 if its top bit is on the right, as on no device here.
: BITFIELD.MSB_RIGHT ( bitfield -- addr )  0 VAR.RED - var.bit-orders ;

\ Asks for a mode to be checked and set.
0 CONSTANT FB_ACTIVATE_NOW ( -- u )
\ Asks for a mode only to be checked.
2 CONSTANT FB_ACTIVATE_TEST ( -- u )
\ Asks for a mode to be set when the device is next opened; refused, as nothing is opened here.
1 CONSTANT FB_ACTIVATE_NXTOPEN ( -- u )
\ Gives the bits of VAR.ACTIVATE that hold one of those three; the others are flags.
15 CONSTANT FB_ACTIVATE_MASK ( -- u )
\ Asks for a mode to wait for the vertical blank. The devices take it at once.
16 CONSTANT FB_ACTIVATE_VBL ( -- u )
\ Asks for a mode on all consoles of a device, which has one.
64 CONSTANT FB_ACTIVATE_ALL ( -- u )
\ Asks for a mode to be set even if nothing changes, as it always is.
128 CONSTANT FB_ACTIVATE_FORCE ( -- u )
\ Asks for a mode to be taken off a device's list; refused, as none keeps a list.
256 CONSTANT FB_ACTIVATE_INV_MODE ( -- u )
\ Says that a console is going back to text, which changes nothing here.
512 CONSTANT FB_ACTIVATE_KD_TEXT ( -- u )
\ Asks for text to be accelerated, in VAR.ACCEL_FLAGS.
1 CONSTANT FB_ACCELF_TEXT ( -- u )
\ Says that horizontal sync is a high pulse.
1 CONSTANT FB_SYNC_HOR_HIGH_ACT ( -- u )
\ Says that vertical sync is a high pulse.
2 CONSTANT FB_SYNC_VERT_HIGH_ACT ( -- u )
\ Says that sync comes from outside; no device here can.
4 CONSTANT FB_SYNC_EXT ( -- u )
\ Says that composite sync is a high pulse; no device here has it.
8 CONSTANT FB_SYNC_COMP_HIGH_ACT ( -- u )
\ Says that the timing is that of television; no device here can.
16 CONSTANT FB_SYNC_BROADCAST ( -- u )
\ Says that sync is sent with green; no device here can.
32 CONSTANT FB_SYNC_ON_GREEN ( -- u )
\ Says that each line of a frame is drawn once, in order.
0 CONSTANT FB_VMODE_NONINTERLACED ( -- u )
\ Says that panning wraps around; no device here can.
256 CONSTANT FB_VMODE_YWRAP ( -- u )
\ Says that a frame is drawn as two fields; no device here can.
1 CONSTANT FB_VMODE_INTERLACED ( -- u )
\ Says that each line is drawn twice; no device here can.
2 CONSTANT FB_VMODE_DOUBLE ( -- u )

\ Gives the size of the description of what a video mode leaves no choice about.
BEGIN-STRUCTURE FB_FIX_SCREENINFO ( -- u )
   \ The device's name, a counted string.
   16 +FIELD FIX.ID ( fix -- addr )
   \ The address of the virtual screen.
   FIELD: FIX.SMEM_START ( fix -- addr )
   \ The bytes of video memory from there.
   FIELD: FIX.SMEM_LEN ( fix -- addr )
   \ Always FB_TYPE_PACKED_PIXELS.
   FIELD: FIX.TYPE ( fix -- addr )
   \ FB_VISUAL_TRUECOLOR or FB_VISUAL_PSEUDOCOLOR.
   FIELD: FIX.VISUAL ( fix -- addr )
   \ The least step of panning across; 0 if the device cannot.
   FIELD: FIX.XPANSTEP ( fix -- addr )
   \ The least step of panning down; 0 if the device cannot.
   FIELD: FIX.YPANSTEP ( fix -- addr )
   \ Always 0: no device wraps around.
   FIELD: FIX.YWRAPSTEP ( fix -- addr )
   \ The bytes from one row to the next.
   FIELD: FIX.LINE_LENGTH ( fix -- addr )
   \ The address of the device's registers.
   FIELD: FIX.MMIO_START ( fix -- addr )
   \ The bytes of registers.
   FIELD: FIX.MMIO_LEN ( fix -- addr )
   \ How planes are interleaved; 0, as pixels are packed.
   FIELD: FIX.TYPE_AUX ( fix -- addr )
   \ Always FB_ACCEL_NONE.
   FIELD: FIX.ACCEL ( fix -- addr )
END-STRUCTURE

\ Says that a device has no accelerator.
0 CONSTANT FB_ACCEL_NONE ( -- u )
\ Says that the bits of a pixel lie together.
0 CONSTANT FB_TYPE_PACKED_PIXELS ( -- u )
\ Says that each bit of the pixels has a plane of its own.
1 CONSTANT FB_TYPE_PLANES ( -- u )
\ Says that such planes take turns in memory.
2 CONSTANT FB_TYPE_INTERLEAVED_PLANES ( -- u )
\ Says that memory holds characters and their attributes.
3 CONSTANT FB_TYPE_TEXT ( -- u )
\ Says that the planes are those of EGA and VGA.
4 CONSTANT FB_TYPE_VGA_PLANES ( -- u )
\ Says that a four-character code names the layout.
5 CONSTANT FB_TYPE_FOURCC ( -- u )

\ Says that a pixel of 1 is black, and one of 0 white.
0 CONSTANT FB_VISUAL_MONO01 ( -- u )
\ Says that a pixel of 1 is white, and one of 0 black.
1 CONSTANT FB_VISUAL_MONO10 ( -- u )
\ Says that a pixel holds its components.
2 CONSTANT FB_VISUAL_TRUECOLOR ( -- u )
\ Says that a pixel is an index into the color map.
3 CONSTANT FB_VISUAL_PSEUDOCOLOR ( -- u )
\ Says that each component of a pixel is an index into the color map.
4 CONSTANT FB_VISUAL_DIRECTCOLOR ( -- u )
\ Says that a pixel is an index into a color map that cannot be changed.
5 CONSTANT FB_VISUAL_STATIC_PSEUDOCOLOR ( -- u )
\ Says that a four-character code names the meaning of a pixel.
6 CONSTANT FB_VISUAL_FOURCC ( -- u )

\ Gives the size of the description of a run of color map entries.
BEGIN-STRUCTURE FB_CMAP ( -- u )
   \ The first entry.
   FIELD: CMAP.START ( cmap -- addr )
   \ The number of entries.
   FIELD: CMAP.LEN ( cmap -- addr )
   \ The address of their reds, 16 bits each.
   FIELD: CMAP.RED ( cmap -- addr )
   \ The address of their greens.
   FIELD: CMAP.GREEN ( cmap -- addr )
   \ The address of their blues.
   FIELD: CMAP.BLUE ( cmap -- addr )
   \ 0, or the address of their transparencies, which are always 0.
   FIELD: CMAP.TRANSP ( cmap -- addr )
END-STRUCTURE

\ Asks for the picture to be shown.
0 CONSTANT FB_BLANK_UNBLANK ( -- u )
\ Asks for a black screen, as do the levels 2 and 3.
1 CONSTANT FB_BLANK_NORMAL ( -- u )
\ Asks for the screen to be switched off.
4 CONSTANT FB_BLANK_POWERDOWN ( -- u )
