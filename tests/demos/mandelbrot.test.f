\ The Mandelbrot set. Each move has its opposite.
REQUIRE demos/mandelbrot.f

'q' QUEUE-KEY  MANDELBROT  SNAPSHOT whole
K-LEFT QUEUE-KEY  K-RIGHT QUEUE-KEY  S" +-q" QUEUE-KEYS  MANDELBROT  SNAPSHOT whole
