#include "planet/loops.h"

#ifdef __x86_64__
#define LOOPS loops_avx512
#include "planet/loop_bodies.h"
#endif
