\ Drawing on the framebuffer, in all four pixel modes. gamekit.f adds shapes, sprites and more.

REQUIRE graphics/screen.f
REQUIRE graphics/palette.f
REQUIRE graphics/fill.f
REQUIRE graphics/blit.f
REQUIRE graphics/font.f
REQUIRE graphics/text.f
REQUIRE graphics/setup.f
REQUIRE graphics/random.f
REQUIRE graphics/demo.f
