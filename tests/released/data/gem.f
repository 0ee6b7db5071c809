REQUIRE graphics/sprites.f

#2 #2 GFX-RGB-SPRITE gem
   FF0000 00FF00
   0000FF .
