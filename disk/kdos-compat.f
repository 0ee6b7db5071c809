\ What programs written for the original's BIOS and KDOS assume. Each part can be required alone.

REQUIRE kdos/memory.f
REQUIRE kdos/arenas.f
REQUIRE kdos/tasks.f
REQUIRE kdos/files.f
REQUIRE kdos/volumes.f
REQUIRE kdos/devices.f
REQUIRE kdos/sha2.f
REQUIRE kdos/sha3.f
EXT-MEM-SIZE [IF]  \ Bank 0 alone has no room for all of these
   REQUIRE kdos/coroutines.f
   REQUIRE kdos/cores.f
   REQUIRE kdos/aes.f
   REQUIRE kdos/field.f
   REQUIRE kdos/lattices.f
   REQUIRE kdos/network.f
[THEN]
REQUIRE kdos/dialect.f
