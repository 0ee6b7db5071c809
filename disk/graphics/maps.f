\ Maps: layers of tiles from a sheet, to scroll over and to collide with.

REQUIRE maps/places.f
REQUIRE maps/reading.f
REQUIRE maps/drawing.f
