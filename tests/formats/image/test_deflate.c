/* Checks that compressed pieces are reproducible and fit their buffers. */
#include "base/random.h"
#include "formats/image/deflate.h"
#include "support/files.h"
#include "support/suite.h"

#include <stdlib.h>
#include <string.h>

enum { PLACES = 400, PLACE_STEP = 1 << 16, SMALL = 100 };

static DeflatePiece *packed(uint8_t *plain, size_t size, void *workspace)
{
    DeflatePiece *piece = until_exit(malloc(deflate_piece_max_size(size)));
    ck_assert_int_eq(deflate_piece_compress(piece, plain, size, workspace, NULL), TARSUS_OK);
    return piece;
}

/* The text repeats from its third byte, where an address once decided whether a match was found. */
START_TEST(a_piece_is_the_same_wherever_it_is_packed)
{
    uint8_t plain[SMALL];
    Random random = {.seed = (uint64_t)_i};
    for (int i = 0; i < SMALL; i++) {
        plain[i] = (uint8_t)(i >= 40 && i < 60 ? plain[i - 38] : 'a' + 4 * random_unit(&random));
    }
    const size_t size = (size_t)PLACES * PLACE_STEP + deflate_piece_workspace();
    uint8_t *memory = until_exit(calloc(1, size));
    const DeflatePiece *first = packed(plain, SMALL, memory);
    for (size_t place = 1; place < PLACES; place++) {
        const DeflatePiece *piece = packed(plain, SMALL, memory + place * PLACE_STEP);
        ck_assert_uint_eq(piece->size, first->size);
        ck_assert_mem_eq(piece->bytes, first->bytes, first->size);
    }
}
END_TEST

START_TEST(bytes_that_do_not_shrink_fit_their_room)
{
    Random random = {.seed = (uint64_t)_i};
    const size_t size = ((size_t)1 << _i) + (size_t)_i;
    uint8_t *plain = until_exit(malloc(size));
    for (size_t i = 0; i < size; i++) {
        plain[i] = (uint8_t)(256 * random_unit(&random));
    }
    const DeflatePiece *piece =
        packed(plain, size, until_exit(calloc(1, deflate_piece_workspace() + 1)));
    ck_assert_uint_ge(piece->size, size);
    ck_assert_uint_le(sizeof *piece + piece->size, deflate_piece_max_size(size));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_piece_is_the_same_wherever_it_is_packed, 0, 4);
    tcase_add_loop_test(tests, bytes_that_do_not_shrink_fit_their_room, 0, 23);
}
