\ One interface to both video devices, after Linux's frame buffer devices.

REQUIRE fbdev/structures.f
REQUIRE fbdev/modeline.f
REQUIRE fbdev/ioctl.f
REQUIRE fbdev/fb0.f
REQUIRE fbdev/fb1.f
REQUIRE fbdev/draw.f
REQUIRE fbdev/fbset.f
REQUIRE fbdev/demo.f
