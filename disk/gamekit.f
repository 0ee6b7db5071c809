\ All that a small game needs. Each part can be required alone.

REQUIRE graphics.f
REQUIRE graphics/color.f
REQUIRE graphics/shapes.f
REQUIRE graphics/copy.f
REQUIRE graphics/sprites.f
REQUIRE graphics/print.f
REQUIRE graphics/frames.f
