/* A planet's maps and pictures, against closed forms and against each other at their edges. */
#include "base/trig.h"
#include "base/vec.h"
#include "cli/commands/maps.h"
#include "support/suite.h"

#define MAP "tarsus heightmap p.json -q "
#define HILLS "{'type': 'multiply', 'inputs': [9, {'type': 'fbm', 'octaves': 3}]}"
#define AXIS(name) "{'type': 'position', 'axis': '" name "'}"

/* Its height is x + 2y + 4z of the unit vector. */
#define TILTED                                                                                     \
    "{'type': 'add', 'inputs': [" AXIS("x") ", " AXIS("y") ", " AXIS(                              \
        "y") ", {'type': 'multiply', 'inputs': [4, " AXIS("z") "]}]}"

static const Vec3 tilt = {1, 2, 4};

static void write_planet(const char *height, const char *more)
{
    file_write(
        "p.json",
        double_quoted(formatted("{'terrain': {'shape': 'planet', 'radius': 30, 'height': %s} %s}",
                                height, more)));
}

static const uint16_t *pixel_at(Image image, int x, int y)
{
    return &image.samples[(ptrdiff_t)(y * image.width + x) * image.channels];
}

static double byte_at(Image image, int x, int y, int channel)
{
    return pixel_at(image, x, y)[channel] / 257.0;
}

static bool same_pixel(Image a, int ax, int ay, Image b, int bx, int by)
{
    return memcmp(pixel_at(a, ax, ay), pixel_at(b, bx, by), 2 * (size_t)a.channels) == 0;
}

static Vec3 direction_of(double latitude, double longitude)
{
    const double across = cos(to_radians(latitude));
    return vec(across * sin(to_radians(longitude)), sin(to_radians(latitude)),
               across * cos(to_radians(longitude)));
}

START_TEST(heights_normals_and_slopes_follow_the_closed_form)
{
    shell_begin();
    write_planet(TILTED, "");
    expect_exit(0,
                "M='" MAP "--resolution 181'; $M -o a.r32 && $M --style normal -o n.png && $M "
                "--style slope -o s.png");
    const char *heights = file_read("a.r32", NULL);
    const Image normals = read_png("n.png");
    const Image slopes = read_png("s.png");
    ck_assert_int_eq(normals.height, 91);
    EXPECT_IN(file_read("a.r32.json", NULL), "\"projection\": \"equirectangular\"");
    for (int y = 3; y < 90; y += 7) {
        for (int x = 0; x <= 180; x += 9) {
            const Vec3 up = direction_of(90 - 2 * y, 2 * x - 180);
            const Vec3 east = direction_of(0, 2 * x - 90);
            const double height = vec_dot(up, tilt);
            const Vec3 rise = vec_scale(vec_flatten(tilt, up), 1 / (30 + height));
            const Vec3 normal = vec_unit_or(vec_sub(up, rise), up);
            ck_assert_double_eq_tol(float_at(heights, y * 181 + x), height, 1e-5);
            ck_assert_double_eq_tol(byte_at(normals, x, y, 0), 127.5 * (1 + vec_dot(normal, east)),
                                    0.6);
            ck_assert_double_eq_tol(byte_at(normals, x, y, 1),
                                    127.5 * (1 + vec_dot(normal, vec_cross(up, east))), 0.6);
            ck_assert_double_eq_tol(byte_at(slopes, x, y, 0), atan(vec_length(rise)) * 510 / PI,
                                    0.6);
        }
    }
}
END_TEST

static const char *const styles[] = {"height", "grey",  "relief", "colour",
                                     "normal", "slope", "splat"};

START_TEST(no_style_has_a_seam)
{
    shell_begin();
    write_planet(HILLS, "");
    expect_exit(0,
                formatted("M='" MAP "--style %s'; $M --resolution 600x40 -o e.png && $M "
                          "--resolution 34 --projection cube -o c.png",
                          styles[_i]));
    const Image map = read_png("e.png");
    const Image px = read_png("c_px.png");
    const Image nx = read_png("c_nx.png");
    const Image py = read_png("c_py.png");
    const Image ny = read_png("c_ny.png");
    const Image pz = read_png("c_pz.png");
    const Image nz = read_png("c_nz.png");
    int changes = 0;
    for (int i = 0, end = 33; i <= end; i++) {
        ck_assert(same_pixel(map, 0, i, map, 599, i));
        ck_assert(same_pixel(map, 0, 0, map, 17 * i, 0) && same_pixel(map, 0, 39, map, 17 * i, 39));
        ck_assert(same_pixel(pz, end, i, px, 0, i) && same_pixel(px, end, i, nz, 0, i));
        ck_assert(same_pixel(nz, end, i, nx, 0, i) && same_pixel(nx, end, i, pz, 0, i));
        ck_assert(same_pixel(pz, i, 0, py, i, end) && same_pixel(pz, i, end, ny, i, 0));
        ck_assert(same_pixel(px, i, 0, py, end, end - i) && same_pixel(px, i, end, ny, end, i));
        ck_assert(same_pixel(nx, i, 0, py, 0, i) && same_pixel(nx, i, end, ny, 0, end - i));
        ck_assert(same_pixel(nz, i, 0, py, end - i, 0) && same_pixel(nz, i, end, ny, end - i, end));
        changes += !same_pixel(map, 0, i, map, 300, i);
    }
    ck_assert_int_gt(changes, 5);
}
END_TEST

START_TEST(tiles_of_faces_have_the_pixels_of_the_whole)
{
    shell_begin();
    write_planet(HILLS, "");
    expect_exit(0,
                "M='" MAP "--style relief --resolution 33 --projection cube'; $M -o a.png "
                "--threads 1 && $M -o b.png --tile 17 --threads 3");
    const Image whole = read_png("a_ny.png");
    const Image tile = read_png("b_ny_x1_y1.png");
    for (int i = 0; i < 17 * 17; i++) {
        ck_assert(same_pixel(whole, 16 + i % 17, 16 + i / 17, tile, i % 17, i / 17));
    }
    EXPECT_IN(file_read("b_ny_x1_y1.png.json", NULL), "\"face\": \"ny\"");
    EXPECT_IN(expect_exit(2, MAP "-o c.png --set terrain.height=-40").err, "planet's centre");
    EXPECT_IN(expect_exit(2, MAP "-o c.png --projection cube --resolution 9x5").err, "square");
    EXPECT_IN(expect_exit(2, "tarsus heightmap walk.json -o c.png --projection cube").err,
              "is flat");
}
END_TEST

START_TEST(ice_caps_begin_at_their_latitude_on_land_and_sea)
{
    shell_begin();
    write_planet(AXIS("y"),
                 ", 'surface': {'sea_colour': '#0000ff', 'splat': [{'polarity': {'min': 0.75}}], "
                 "'colours': [{'colour': '#00ff00'}, {'colour': '#ff0000', 'polarity': {'min': "
                 "0.75}, 'over_sea': true}]}");
    expect_exit(
        0, "M='" MAP "--resolution 181'; $M --style colour -o c.png && $M --style splat -o s.png");
    const Image colours = read_png("c.png");
    const Image splat = read_png("s.png");
    for (int y = 0; y <= 90; y++) {
        const bool is_ice = fabs(90.0 - 2 * y) > 67.5;
        ck_assert_double_eq(byte_at(colours, y, y, is_ice ? 0 : y <= 45 ? 1 : 2), 255);
        ck_assert_double_eq(byte_at(splat, y, y, is_ice), 255);
    }
}
END_TEST

START_TEST(an_image_reads_a_map_back_and_closes_any_other)
{
    shell_begin();
    write_planet(HILLS, "");
    expect_exit(
        0,
        MAP
        "--resolution 65 -o a.r32 && tarsus heightmap walk.json --resolution 40x20 -o flat.r32");
    write_planet("{'type': 'image', 'file': 'a.r32'}", "");
    expect_exit(0,
                MAP "--resolution 65 -o b.r32 && " MAP
                    "--resolution 721 -o c.r32 --set terrain.height.file=flat.r32");
    const char *written = file_read("a.r32", NULL);
    const char *read = file_read("b.r32", NULL);
    for (int i = 0; i < 65 * 33; i++) {
        ck_assert_double_eq_tol(float_at(read, i), float_at(written, i), 1e-4);
    }
    /* Half a degree to each side of the date line, in a picture that never wrapped. */
    const char *closed = file_read("c.r32", NULL);
    for (int row = 0; row < 361; row += 10) {
        ck_assert_double_eq_tol(float_at(closed, row * 721 + 1), float_at(closed, row * 721 + 719),
                                0.6);
    }
}
END_TEST

/* A stone has the volume deposit / 512² in square radii, wherever the seed puts the chain. */
START_TEST(volcanoes_keep_their_volume_on_the_sphere)
{
    shell_begin();
    write_planet("{'type': 'volcanoes', 'resolution': 33, 'count': 30, 'ejecta': 4000, 'spread': "
                 "1, 'step_distance': 1, 'deposit': 2}",
                 "");
    expect_exit(
        0,
        formatted(
            "M='" MAP
            "--resolution 129 --set seed=%d'; $M -o a.r32 --threads 1 && $M -o b.r32 --threads 3",
            _i));
    expect_same("a.r32", "b.r32");
    const char *heights = file_read("a.r32", NULL);
    double volume = 0;
    for (int row = 0; row <= 64; row++) {
        const double band = cos(PI * fmax(row - 0.5, 0) / 64) - cos(PI * fmin(row + 0.5, 64) / 64);
        for (int column = 0; column < 128; column++) {
            volume += float_at(heights, row * 129 + column) * band * 2 * PI / 128;
        }
    }
    ck_assert_double_eq_tol(volume, 30 * 4000 * 2 / square(512), 1e-4);
}
END_TEST

static int count_track(Image image, int left, int right)
{
    int count = 0;
    for (int y = 0; y < image.height; y++) {
        for (int x = left; x < right; x++) {
            count += byte_at(image, x, y, 0) > 200 && byte_at(image, x, y, 1) < 70;
        }
    }
    return count;
}

START_TEST(a_track_over_the_date_line_stays_at_the_edges_of_the_map)
{
    shell_begin();
    write_planet("0", ", 'spider': {'start': [0, 160]}, 'path': [[0, -150]]");
    expect_exit(0, "tarsus run p.json -o out && tarsus graph p.json -o g.svg");
    const Image relief = read_png("out/relief.png");
    ck_assert(relief.width == 1024 && relief.height == 512);
    ck_assert_int_gt(count_track(relief, 0, 100), 50);
    ck_assert_int_gt(count_track(relief, 924, 1024), 50);
    ck_assert_int_eq(count_track(relief, 100, 924), 0);
    EXPECT_IN(file_read("out/heightmap.png.json", NULL), "\"radius\": 30");
    EXPECT_IN(file_read("out/report.html", NULL), ">east<");
    EXPECT_IN(file_read("out/report.html", NULL), ">longitude<");
    EXPECT_IN(file_read("g.svg", NULL), ">radius<");
}
END_TEST

START_TEST(the_overview_shows_a_disc_in_the_colours_of_the_surface)
{
    shell_begin();
    write_planet("0", ", 'surface': {'atmosphere': false, 'colours': [{'colour': '#00ff00'}]}");
    expect_exit(0,
                "R='tarsus render p.json --at 0 --resolution 120x90 --camera overview'; $R -o "
                "a.png --threads 1 && $R -o b.png --threads 3");
    expect_same("a.png", "b.png");
    const Image picture = read_png("a.png");
    int green = 0;
    for (int i = 0; i < 120 * 90; i++) {
        const bool is_green =
            byte_at(picture, i % 120, i / 120, 1) > 15 + 2 * byte_at(picture, i % 120, i / 120, 0);
        const int row = i / 120;
        ck_assert(!is_green || hypot(i % 120 - 59.5, row - 44.5) < 45);
        green += is_green;
    }
    ck_assert_double_gt(green, PI * square(35));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, heights_normals_and_slopes_follow_the_closed_form);
    tcase_add_loop_test(tests, no_style_has_a_seam, 0, COUNT_OF(styles));
    tcase_add_test(tests, tiles_of_faces_have_the_pixels_of_the_whole);
    tcase_add_test(tests, ice_caps_begin_at_their_latitude_on_land_and_sea);
    tcase_add_test(tests, an_image_reads_a_map_back_and_closes_any_other);
    tcase_add_loop_test(tests, volcanoes_keep_their_volume_on_the_sphere, 0, 3);
    tcase_add_test(tests, a_track_over_the_date_line_stays_at_the_edges_of_the_map);
    tcase_add_test(tests, the_overview_shows_a_disc_in_the_colours_of_the_surface);
}
