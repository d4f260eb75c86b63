/* The height graph's operators, compiled for AVX-512. */
#include "terrain/graph/operators.h"

#ifdef __x86_64__
#define OPERATORS operators_avx512
#include "terrain/graph/formulas.h"
#endif
