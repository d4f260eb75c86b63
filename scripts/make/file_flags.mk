# Compiler flags that single source files need. None of them changes a computed value.

SRC_OBJ := $(BUILD)/obj/src

# Unrolled noise kernels are slow to compile with sanitizers, and the loops give the same bits.
$(SRC_OBJ)/noise/%.o: FILE_FLAGS += $(if $(SANITIZE),-DNOISE_ROLLED)

# The terrain's operators and the kernels of patches and maps are plain loops, built once for each
# instruction set. Compilers only vectorise a choice between two results if neither may trap, and
# gcc only at -O3 if the loop has a remainder.
VECTOR_LOOPS := $(SRC_OBJ)/terrain/graph/operators $(SRC_OBJ)/planet/patch_kernels \
                $(SRC_OBJ)/render/map/ground_kernels
$(VECTOR_LOOPS:=.o) $(VECTOR_LOOPS:=_avx2.o) $(VECTOR_LOOPS:=_avx512.o): \
    FILE_FLAGS += -fno-trapping-math $(if $(filter -O2,$(CFLAGS)),-O3)

# Only at -O3 does gcc unroll a JPEG block's inner loops, and so vectorise the outer ones.
$(SRC_OBJ)/formats/image/jpeg_blocks.o: FILE_FLAGS += $(if $(filter -O2,$(CFLAGS)),-O3)

# Only the file that holds a SIMD path is built for its instruction set, so the rest runs on any
# CPU. For a compiler that targets something else, those files are empty.
ifneq ($(shell $(CC) $(CFLAGS) -dM -E -x c /dev/null 2>/dev/null | grep -w __x86_64__),)
$(SRC_OBJ)/noise/kernels_fma.o:    FILE_FLAGS += -mfma
$(SRC_OBJ)/noise/kernels_avx2.o:   FILE_FLAGS += -mfma -mavx2
$(SRC_OBJ)/noise/kernels_avx512.o: FILE_FLAGS += -mfma -mavx2 -mavx512f -mavx512dq
$(VECTOR_LOOPS:=_avx2.o):   FILE_FLAGS += -mavx2
$(VECTOR_LOOPS:=_avx512.o): FILE_FLAGS += -mavx2 -mavx512f -mavx512dq -mprefer-vector-width=512
endif

# These pass over every pixel of a map. At -O2 gcc leaves a loop scalar if its length is unknown or
# if a comparison in it might trap.
PIXEL_LOOPS := export/heightmap/heightmap export/heightmap/map_pixels formats/image/png_write \
               render/map/top_view_shadows
$(PIXEL_LOOPS:%=$(SRC_OBJ)/%.o): FILE_FLAGS += -ftree-vectorize -fno-trapping-math

# These loop over the lanes of base/vec_lanes.h, and gcc needs the same to vectorise them.
LANE_LOOPS := ik/fabrik_batch walker/rig/leg_plane sim/joint_turn_meter
$(LANE_LOOPS:%=$(SRC_OBJ)/%.o): FILE_FLAGS += -ftree-vectorize -fno-trapping-math
