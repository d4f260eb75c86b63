# These pass over every pixel of a map. At -O2 gcc leaves a loop scalar if its length is unknown or
# if a comparison in it might trap. Neither flag changes a value.
MAP_LOOPS := $(addprefix $(BUILD)/obj/src/export/,heightmap.o map_pixels.o png.o)
$(MAP_LOOPS): FILE_FLAGS += -ftree-vectorize -fno-trapping-math

BENCH_LIBS_heightmap = -lpng
