#include "planet/loops.h"

#ifdef __x86_64__
#define LOOPS loops_avx2
#include "planet/loop_bodies.h"
#endif
