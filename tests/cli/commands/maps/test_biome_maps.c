#include "cli/commands/maps.h"
#include "support/loading.h"
#include "support/shell.h"
#include "terrain/climate/chart.h"

static const char *pixel(const char *picture, int x, int y)
{
    const Image image = read_png(picture);
    const uint16_t *rgb = image.samples + 3 * (size_t)(y * image.width + x);
    return formatted("%02X%02X%02X", rgb[0] >> 8, rgb[1] >> 8, rgb[2] >> 8);
}

START_TEST(colours_are_the_weighted_mean_and_the_map_has_a_legend)
{
    shell_begin();
    file_write("four.json", requoted("{" FOUR "}"));
    expect_exit(0, "tarsus heightmap four.json --style colour --set surface.colours=[] -o c.png");
    ck_assert_str_eq(pixel("c.png", 20, 60), "0000FF");
    ck_assert_str_eq(pixel("c.png", 105, 60), "CC0033"); /* Shares of 1 and 1/4. */
    EXPECT_IN(expect_exit(0, "tarsus heightmap four.json --style biomes -o b.png").out,
              "#00ff00  wet");
    EXPECT_IN(file_read("b.png.json", NULL), "\"dry\": \"#ff0000\"");
    ck_assert_str_eq(pixel("b.png", 105, 60), "FF0000");
    ck_assert_str_eq(pixel("b.png", 190, 190), "00FF00");
    EXPECT_IN(expect_exit(2, "tarsus heightmap walk.json --style biomes -o b.png").err,
              "needs a scene with biomes");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, colours_are_the_weighted_mean_and_the_map_has_a_legend);
}
