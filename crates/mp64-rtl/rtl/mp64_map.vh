// Generated from crates/mp64-isa/src/map; a test keeps it current. Do not edit.
`ifndef MP64_MAP_VH
`define MP64_MAP_VH

`define MP64_MEMORY_HBW_BASE      'hFFD00000
`define MP64_MEMORY_HBW_SIZE      'h300000
`define MP64_MEMORY_MMIO_BASE     64'hFFFFFF0000000000
`define MP64_MEMORY_MMIO_SIZE     64'h8000000000
`define MP64_CLOCK_HZ             'h5F5E100
`define MP64_FB_AT                'hA00
`define MP64_FB_SIZE              'h50
`define MP64_FB_BASE              'h0
`define MP64_FB_WIDTH             'h8
`define MP64_FB_BASE_PUSH         'hC
`define MP64_FB_HEIGHT            'h10
`define MP64_FB_STRIDE            'h18
`define MP64_FB_MODE              'h20
`define MP64_FB_ENABLE            'h28
`define MP64_FB_VSYNC             'h30
`define MP64_FB_PAL_IDX           'h38
`define MP64_FB_PAL_DATA          'h40
`define MP64_FB_STATUS            'h48
`define MP64_FB_MODE_INDEXED      'h0
`define MP64_FB_MODE_RGB565       'h1
`define MP64_FB_MODE_FP16         'h2
`define MP64_FB_MODE_RGBA8888     'h3
`define MP64_FB_ENABLE_SCANOUT    'h1
`define MP64_FB_ENABLE_INTERRUPT  'h2
`define MP64_FB_STATUS_ENABLED    'h1
`define MP64_FB_STATUS_VBLANK     'h2
`define MP64_FB_MAX_SIDE          'h1000
`define MP64_FB_DEFAULT_WIDTH     'h140
`define MP64_FB_DEFAULT_HEIGHT    'hF0
`define MP64_TIMING_AT            'hA80
`define MP64_TIMING_SIZE          'h60
`define MP64_TIMING_PIXEL_HZ      'h0
`define MP64_TIMING_COLUMNS       'h8
`define MP64_TIMING_RIGHT         'h10
`define MP64_TIMING_HSYNC         'h18
`define MP64_TIMING_LEFT          'h20
`define MP64_TIMING_LINES         'h28
`define MP64_TIMING_LOWER         'h30
`define MP64_TIMING_VSYNC         'h38
`define MP64_TIMING_UPPER         'h40
`define MP64_TIMING_POLARITY      'h48
`define MP64_TIMING_APPLY         'h50
`define MP64_TIMING_FRAME         'h58
`define MP64_TIMING_HSYNC_HIGH    'h1
`define MP64_TIMING_VSYNC_HIGH    'h2
`define MP64_TIMING_MIN_RATE      'h1
`define MP64_TIMING_MAX_RATE      'h3E8
`define MP64_TIMING_VGA_PIXEL_HZ  'h1808580
`define MP64_TIMING_VGA_COLUMNS   'h280
`define MP64_TIMING_VGA_RIGHT     'h10
`define MP64_TIMING_VGA_HSYNC     'h60
`define MP64_TIMING_VGA_LEFT      'h30
`define MP64_TIMING_VGA_LINES     'h1E0
`define MP64_TIMING_VGA_LOWER     'hA
`define MP64_TIMING_VGA_VSYNC     'h2
`define MP64_TIMING_VGA_UPPER     'h21

`endif
