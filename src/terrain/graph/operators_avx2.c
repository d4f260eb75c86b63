/* The height graph's operators, compiled for AVX2. */
#include "terrain/graph/operators.h"

#ifdef __x86_64__
#define OPERATORS operators_avx2
#include "terrain/graph/formulas.h"
#endif
