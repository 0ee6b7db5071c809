\ Programs for Gforth require this for T{ -> }T.
REQUIRE tester.f
