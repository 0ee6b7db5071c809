\ Life, which draws a generation in each frame.
REQUIRE demos/life.f

S" ....................q" QUEUE-KEYS  LIFE  SNAPSHOT young
