#include "terrain/operators.h"

#ifdef __x86_64__
#define OPERATORS operators_avx512
#include "terrain/formulas.h"
#endif
