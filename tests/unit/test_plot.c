#include "support.h"

#include "base/array.h"
#include "plot/stroke.h"
#include "plot/ticks.h"

#include <float.h>
#include <locale.h>
#include <stdlib.h>

enum { WIDTH = 46, HEIGHT = 16 };

static Canvas blank_canvas(bool unicode)
{
    Canvas canvas = {.look = {.unicode = unicode}};
    assert_true(canvas_resize(&canvas, WIDTH, HEIGHT));
    canvas_clear(&canvas, (Rect){0, 0, WIDTH, HEIGHT});
    return canvas;
}

static Plot plot_of(Canvas *canvas, Range y)
{
    const Pane pane = pane_open(canvas, (Rect){0, 0, WIDTH, HEIGHT});
    return plot_open(&pane, (Axes){{0, 1, false}, y, "r"});
}

static bool is_marked(const Plot *plot, int x, int y)
{
    return rect_contains(plot->area, x, y) && canvas_cell(plot->canvas, x, y)->code != ' ';
}

static void check_scale(const double values[3], bool log, int rows)
{
    Extent extent = {0};
    for (int i = 0; i < 3; i++)
        extent_add(&extent, values[i]);
    Range range = {-3, 2, false};
    range_follow(&range, extent, log);
    const Range wanted = range;
    const Ticks ticks = ticks_on_rows(&range, rows);
    assert_that(isfinite(range.high - range.low) && range.high > range.low && ticks.count >= 1 &&
                    ticks.count <= rows,
                "%g on %d rows: %g to %g with %d ticks", values[0], rows, range.low, range.high,
                ticks.count);
    const double slack = 1e-6 * (wanted.high - wanted.low);
    assert_true(range.low <= wanted.low + slack && range.high >= wanted.high - slack);
    for (int i = 0; i < ticks.count; i++) {
        assert_near(tick_fraction(&ticks, range, i), 0.5, 0.5 + 1e-6);
        assert_true(log || isfinite(strtod(tick_label(&ticks, i).text, NULL)));
    }
}

TEST(scales_cope_with_awkward_values)
{
    static const double cases[][3] = {
        {NAN, NAN, NAN},        {INFINITY, -INFINITY, 1}, {0, 0, 0},
        {1e9, 1e9 + 1e-6, 1e9}, {DBL_MAX, -DBL_MAX, 0},   {1e308, 1e308, 1e308},
        {5e-324, 0, -5e-324},   {1e-299, 2e-299, 0},      {-7, -3, -5}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        for (int rows = 3; rows < 70; rows++) {
            check_scale(cases[i], false, rows);
            check_scale(cases[i], true, rows);
        }
    }
}

TEST(ticks_are_round_numbers_on_whole_rows)
{
    Range range = {-15.3, 7.7, false};
    const Ticks ticks = ticks_on_rows(&range, 14);
    assert_true(ticks.step == 5 || ticks.step == 10);
    for (int i = 0; i < ticks.count; i++) {
        const double row = 13 * tick_fraction(&ticks, range, i);
        assert_near(row, round(row), 1e-9);
    }
    const Ticks small = ticks_within((Range){0, 3.1e-7, false}, 4);
    assert_int_equal(small.exponent, -7);
    assert_string_equal(tick_label(&small, 3).text, "3");
}

TEST(a_scale_changes_seldom)
{
    Range range = {0};
    int changes = 0;
    for (int frame = 0; frame < 300; frame++) {
        const double before = range.high;
        const Extent extent = {0, 1 + frame / 100.0 + 0.2 * sin(frame), 0.1};
        range_follow(&range, extent, false);
        assert_true(range.high >= extent.high);
        changes += range.high != before;
    }
    assert_true(changes <= 6);
}

TEST(a_narrow_peak_survives)
{
    enum { POINTS = 20001 };
    double *x = calloc(POINTS, 2 * sizeof *x);
    double *y = x + POINTS;
    for (int i = 0; i < POINTS; i++)
        x[i] = i / (POINTS - 1.0);
    y[7777] = 1;
    for (int unicode = 0; unicode < 2; unicode++) {
        Canvas canvas = blank_canvas(unicode);
        const Plot plot = plot_of(&canvas, (Range){0, 1, false});
        plot_curve(&plot, (Pen){0}, x, y, POINTS);
        for (int row = (int)plot_row(&plot, 1) + 1; row < (int)plot_row(&plot, 0); row++)
            assert_true(is_marked(&plot, (int)plot_column(&plot, x[7777]), row));
        canvas_free(&canvas);
    }
    free(x);
}

static bool touches_next_column(const Plot *plot, int x)
{
    for (int y = 0; y < HEIGHT; y++)
        for (int step = -1; step <= 1; step++)
            if (is_marked(plot, x, y) && is_marked(plot, x + 1, y + step))
                return true;
    return false;
}

TEST(curves_are_joined_however_few_their_points)
{
    for (int points = 3; points < 200; points += 7) {
        Canvas canvas = blank_canvas(points % 2);
        const Plot plot = plot_of(&canvas, (Range){-1, 1, false});
        Stroke stroke = stroke_begin(&plot, (Pen){0});
        for (int i = 0; i < points; i++)
            stroke_to(&stroke, i / (points - 1.0), sin(9 * i / (points - 1.0)));
        for (int x = plot.area.x; x + 2 < plot.area.x + plot.area.width; x++)
            assert_that(touches_next_column(&plot, x), "%d points: a gap at column %d", points, x);
        canvas_free(&canvas);
    }
}

TEST(ascii_lines_follow_their_slope)
{
    static const struct {
        double x0, y0, x1, y1;
        uint32_t character;
    } lines[] = {
        {0, 0, 1, 0, '-'}, {0.4, -1, 0.6, 1, '/'}, {0.4, 1, 0.6, -1, '\\'}, {0.5, -1, 0.5, 1, '|'}};
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        Canvas canvas = blank_canvas(false);
        const Plot plot = plot_of(&canvas, (Range){-1, 1, false});
        plot_line(&plot, (Pen){0}, lines[i].x0, lines[i].y0, lines[i].x1, lines[i].y1);
        for (int cell = 0; cell < WIDTH * HEIGHT; cell++)
            if (is_marked(&plot, cell % WIDTH, cell / WIDTH))
                assert_int_equal(canvas.cells[cell].code, lines[i].character);
        assert_true(is_marked(&plot, (int)plot_column(&plot, lines[i].x0),
                              (int)plot_row(&plot, lines[i].y0)));
        canvas_free(&canvas);
    }
}

TEST(wide_characters_keep_the_columns)
{
    if (!setlocale(LC_CTYPE, "C.UTF-8"))
        skip();
    Canvas canvas = blank_canvas(true);
    Writer writer = {&canvas, 0, 0, 6};
    write_text(&writer, ROLE_TEXT, "重力波の");
    assert_int_equal(canvas.cells[2].code, U'力');
    assert_int_equal(canvas.cells[3].code, CELL_COVERED);
    assert_int_equal(canvas.cells[4].code, U'…');
    canvas_put(&canvas, 1, 0, ROLE_TEXT, 'x');
    assert_int_equal(canvas.cells[0].code, ' ');
    canvas_free(&canvas);
}

TEST(ticks_stand_evenly_on_most_of_the_cells)
{
    static const Range ranges[] = {{0, 1, false},        {0.375, 0.875, false},
                                   {0, 1.99, false},     {0, 13.8155, false},
                                   {-23.4, 23.4, false}, {0.5, 0.5 + 1.0 / 1024, false}};
    for (size_t i = 0; i < 2 * COUNT_OF(ranges); i++) {
        for (int room = 16; room < 300; room++) {
            Range range = ranges[i / 2];
            int cells = room;
            const Ticks ticks = ticks_on_cells(&range, &cells, i % 2);
            assert_that(ticks.count >= 2 && cells <= room && cells >= 0.75 * room,
                        "range %zu: %d ticks on %d of %d cells", i / 2, ticks.count, cells, room);
            assert_true(range.high > ranges[i / 2].high - 1e-12);
            const int first = tick_cell(&ticks, range, 0, cells);
            const int apart = tick_cell(&ticks, range, 1, cells) - first;
            for (int tick = 2; tick < ticks.count; tick++)
                assert_int_equal(tick_cell(&ticks, range, tick, cells), first + tick * apart);
        }
    }
}

TEST(a_wide_label_gets_room)
{
    static const Range ranges[] = {{-0.0274, 0, false}, {-120, -112, true}};
    for (size_t i = 0; i < COUNT_OF(ranges); i++) {
        Canvas canvas = blank_canvas(true);
        const Plot plot = plot_of(&canvas, ranges[i]);
        assert_int_equal(plot.area.x, PLOT_LABEL_COLUMNS + 3);
        for (int y = plot.area.y; y < plot.area.y + plot.area.height; y++)
            assert_int_equal(canvas_cell(&canvas, plot.area.x - 1, y)->code == U'┤',
                             canvas_cell(&canvas, plot.area.x - 2, y)->code != ' ');
        canvas_free(&canvas);
    }
}

TEST(a_line_of_many_points_is_one_dot_thick)
{
    Canvas canvas = blank_canvas(true);
    const Plot plot = plot_of(&canvas, (Range){0, 1, false});
    Stroke stroke = stroke_begin(&plot, (Pen){0});
    for (int i = 0; i <= 1000; i++)
        stroke_to(&stroke, i / 1000.0, i / 1000.0);
    int dots = 0;
    for (int cell = 0; cell < WIDTH * HEIGHT; cell++)
        dots += __builtin_popcount(canvas.cells[cell].dots);
    assert_in_range(dots, 2 * plot.area.width - 1, 2 * plot.area.width + 1);
    canvas_free(&canvas);
}

TEST(a_logarithmic_scale_holds_the_curve_and_not_its_dips)
{
    enum { POINTS = 401 };
    double x[POINTS];
    double y[POINTS];
    for (int i = 0; i < POINTS; i++) {
        x[i] = i / (POINTS - 1.0);
        y[i] = 1e-4 * pow(1e-3, x[i]) * sin(40 * acos(-1) * x[i]); /* some points are zeros */
    }
    Extent extent = {0};
    extent_add_curve(&extent, x, y, POINTS, (Range){0, 1, false});
    Range range = range_around((Extent){0}, true); /* as it was before there were data */
    range_follow(&range, extent, true);
    assert_near(range.high, -4, 0.3);
    assert_near(range.low, -7, 0.3);
}

TEST(a_far_axis_is_labelled_from_a_round_number)
{
    assert_true(ticks_offset((Range){4.96, 5.04, false}) == 0);
    assert_true(ticks_offset((Range){1126259462.2, 1126259462.7, false}) == 1126259462);
    assert_true(ticks_offset((Range){-1126259462.43, -1126259462.41, false}) == -1126259462.4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(scales_cope_with_awkward_values),
        cmocka_unit_test(ticks_are_round_numbers_on_whole_rows),
        cmocka_unit_test(a_scale_changes_seldom),
        cmocka_unit_test(a_narrow_peak_survives),
        cmocka_unit_test(curves_are_joined_however_few_their_points),
        cmocka_unit_test(ascii_lines_follow_their_slope),
        cmocka_unit_test(wide_characters_keep_the_columns),
        cmocka_unit_test(ticks_stand_evenly_on_most_of_the_cells),
        cmocka_unit_test(a_wide_label_gets_room),
        cmocka_unit_test(a_line_of_many_points_is_one_dot_thick),
        cmocka_unit_test(a_logarithmic_scale_holds_the_curve_and_not_its_dips),
        cmocka_unit_test(a_far_axis_is_labelled_from_a_round_number),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
