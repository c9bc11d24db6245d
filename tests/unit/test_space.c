/* The physical quantities of a slice, the cut through space, and closer looks at the exact field.
 */
#include "support.h"

#include "analysis/penrose_map.h"
#include "analysis/signal_trace.h"
#include "analysis/space_cut.h"

#include <gsl/gsl_math.h>
#include <stdlib.h>

static Solution *whole_solution(const Settings *settings)
{
    Error error;
    Solution *solution = problem_solution(&settings->problem, REACH_ALL, &error);
    assert_non_null(solution);
    return solution;
}

/* From the integral in real space-time, which knows nothing of the grid. */
static double exact_scalar(const Solution *solution, Event event, int j)
{
    double weyl[FIELDS];
    solution_weyl(solution, event, weyl);
    const double scale = pow((1 + event.u * event.u) / (1 + event.v * event.v), (j - 2) / 2.0);
    return weyl[j] / scale / gsl_pow_3((event.v - event.u) / 2);
}

TEST(the_scalars_of_a_slice_are_those_of_real_space_time)
{
    for (int gauge = 0; gauge < 3; gauge++) {
        const Settings settings = settings_from("l=3, gauge=%d", gauge);
        Solution *solution = whole_solution(&settings);
        const double t = 0.6;
        const double r = 0.45;
        const Event event = physical_event(gauge, t, r);
        const double radius = (event.v - event.u) / 2;
        assert_near(physical_inverse_radius(gauge, t, r) * radius, 1, 1e-14);
        assert_near(physical_grid_radius(gauge, t, event.u), r, 1e-14);

        double phi[FIELDS];
        double on_scri[FIELDS];
        double outgoing[FIELDS];
        const double last = gauge_scri_time(gauge, r);
        solution_at(solution, t, r, phi);
        solution_at(solution, last, r, on_scri);
        solution_outgoing(solution, -1 / (2 * r), outgoing);
        for (int k = 0; k < FIELDS; k++) {
            const double exact = exact_scalar(solution, event, 4 - k);
            const WeylScalar scalar = physical_scalar(gauge, t, r, k, phi[k]);
            const WeylScalar amplitude = physical_amplitude(gauge, t, r, k, phi[k]);
            const WeylScalar leading = physical_scalar(gauge, last, r, k, on_scri[k]);
            assert_true(scalar.power == 0 && leading.power == 1 + k);
            assert_near(scalar.value, exact, 1e-9);
            assert_near(amplitude.value, exact * pow(radius, amplitude.power), 1e-8);
            assert_near(leading.value, outgoing[4 - k], 1e-7);

            /* Time reflection takes phi_k on the future null infinity to phi_{4-k} on the past. */
            const WeylScalar past = physical_scalar(gauge, -last, r, 4 - k, on_scri[k]);
            assert_true(past.power == leading.power && past.value == leading.value);
        }
        solution_destroy(solution);
    }
}

TEST(the_harmonics_are_those_of_the_tables)
{
    const double theta = 0.7;
    const double s = sin(theta);
    const double c = cos(theta);
    assert_near(physical_harmonic(2, -2, theta), sqrt(15 / (32 * M_PI)) * s * s, 1e-14);
    assert_near(physical_harmonic(3, 2, theta), sqrt(105 / (32 * M_PI)) * s * s * c, 1e-14);
    assert_near(physical_harmonic(1, 1, theta), sqrt(3 / (8 * M_PI)) * s, 1e-14);
    assert_near(physical_harmonic(1, -1, theta), -sqrt(3 / (8 * M_PI)) * s, 1e-14);
    assert_near(physical_harmonic(2, 0, theta), sqrt(5 / (16 * M_PI)) * (3 * c * c - 1), 1e-14);
    assert_near(physical_harmonic(1, 2, theta), 0, 0);
}

typedef struct {
    Run *run;
    CutBasis basis;
    SpaceCut cut;
} Scene;

static Scene *scene_of(const char *assignments, int field, double low, double high)
{
    const Settings settings = settings_from("order=1, boundary.source=exact, %s", assignments);
    Scene *scene = malloc(sizeof *scene);
    assert_non_null(scene);
    scene->run = finished_run(&settings);
    const Snapshot *slice = &scene->run->snapshot;
    cut_basis_init(&scene->basis, run_solution(scene->run));
    space_cut_init(&scene->cut, &scene->basis,
                   cut_geometry(settings.problem.gauge, slice->t, low, high), slice, field);
    return scene;
}

static void scene_destroy(Scene *scene)
{
    run_destroy(scene->run);
    free(scene);
}

TEST(the_cut_shows_the_scalar_times_its_harmonic)
{
    const Settings settings = settings_from("l=3");
    Solution *solution = whole_solution(&settings);
    for (int zoomed = 0; zoomed < 2; zoomed++) {
        for (int k = 0; k < FIELDS; k++) {
            Scene *scene = scene_of("l=3, time.end=0.4", k, 0.25 * zoomed, 1 - 0.25 * zoomed);
            const CutGeometry *geometry = &scene->cut.geometry;
            for (int i = 0; i < 8; i++) {
                const double r = 0.3 + 0.05 * i;
                const double theta = 0.3 + 0.35 * i;
                const Event event = physical_event(1, 0.4, r);
                const double radius = (event.v - event.u) / 2;
                const double distance = cut_distance_of_radius(geometry, radius);
                assert_near(cut_grid_radius(geometry, distance), r, 1e-10);
                assert_near(
                    space_cut_at(&scene->cut, -distance * sin(theta), distance * cos(theta)),
                    exact_scalar(solution, event, 4 - k) * pow(radius, 3 - abs(k - 2)) *
                        physical_harmonic(3, k - 2, theta),
                    2e-3 * scene->cut.size);
            }
            assert_true(isnan(space_cut_at(&scene->cut, 0.2, 0)) &&
                        isnan(space_cut_at(&scene->cut, 0.8, 0.8)));
            scene_destroy(scene);
        }
    }
    solution_destroy(solution);
}

TEST(the_disc_keeps_its_order_and_room_up_to_null_infinity)
{
    static const double slices[][2] = {{1, 0},      {1, 1}, {1, 1.99}, {1, -1},
                                       {0, 0.9999}, {0, 1}, {0, -1},   {20, 19}};
    for (size_t i = 0; i < sizeof slices / sizeof *slices; i++) {
        const CutGeometry geometry = cut_geometry(slices[i][0], slices[i][1], 0, 1);
        assert_true(geometry.hole > 0.25 && geometry.hole < 0.71);
        assert_true(isinf(cut_physical_radius(&geometry, geometry.outer)));
        double last = cut_distance(&geometry, geometry.outer);
        assert_near(last, 1, 1e-12);
        for (int step = 1; step <= 20; step++) {
            const double next =
                cut_distance(&geometry, gauge_radius(geometry.gauge, geometry.t, step / 20.0));
            assert_true(next < last);
            last = next;
        }
        assert_near(last, geometry.hole, 1e-12);
    }
}

static double largest_on_equator(const SpaceCut *cut, int points)
{
    double largest = 0;
    for (int i = 0; i <= points; i++)
        largest = fmax(largest, fabs(space_cut_at(cut, (double)i / points, 0)));
    return largest;
}

TEST(a_thin_shell_is_not_lost_and_a_wave_that_has_left_leaves_nothing)
{
    Scene *scene = scene_of("data.type=pulse, data.width=0.02, grid.n=800, time.end=0.01", 0, 0, 1);
    for (int points = 15; points < 20; points++) {
        SpaceCut coarse = scene->cut;
        space_cut_coarsen(&coarse, 1.0 / points);
        assert_true(largest_on_equator(&coarse, points) > 0.4 * scene->cut.size);
    }
    scene_destroy(scene);

    scene = scene_of("data.type=pulse, grid.n=400, time.end=1.9", 0, 0, 1);
    assert_true(largest_on_equator(&scene->cut, 500) < 0.01 * scene->cut.size);
    scene_destroy(scene);
}

/* The largest distance from the exact R^3 Psi_2, on points all over the window and on its edges. */
static double window_error(const PenroseMap *map, const Solution *solution)
{
    const PenroseSquare window = map->window;
    double worst = 0;
    for (int i = -7; i <= 7; i++) {
        for (int k = -7; k <= 7; k++) {
            const PenrosePoint point = {window.centre.x + window.side * i / 14,
                                        window.centre.y + window.side * k / 14};
            double weyl[FIELDS] = {0};
            if (point.x > 0)
                solution_weyl(solution, penrose_event(point), weyl);
            const double error = fabs(penrose_map_at(map, 2, point) - weyl[2]);
            assert_true(isfinite(error));
            worst = fmax(worst, error);
        }
    }
    return worst;
}

TEST(a_window_has_the_field_of_the_diagram_and_converges_to_it)
{
    /* Within the grid, at the centre, across null infinity, and around i0. */
    static const PenroseSquare windows[] = {
        {{0.75, 0.07}, 0.05}, {{0.1, -0.6}, 0.2}, {{0.85, 0.15}, 0.031}, {{0.95, 0.01}, 0.3}};
    const Settings settings = settings_from("data.type=wave");
    Solution *solution = whole_solution(&settings);
    for (size_t i = 0; i < sizeof windows / sizeof *windows; i++) {
        PenroseMap map;
        assert_true(penrose_map_begin(&map, windows[i], 96));
        assert_true(isnan(penrose_map_at(&map, 2, windows[i].centre)));
        while (map.stride != 4)
            penrose_map_extend(&map, solution);
        const double coarse = window_error(&map, solution);
        while (!penrose_map_is_done(&map))
            penrose_map_extend(&map, solution);
        const double fine = window_error(&map, solution);
        assert_true(fine < 0.01 * map.largest[2] && fine < coarse / 8);
        penrose_map_free(&map);
    }
    solution_destroy(solution);
}

TEST(a_part_of_the_waveform_misses_no_burst)
{
    const Settings settings = settings_from("data.type=pulse, data.width=0.003");
    Solution *solution = whole_solution(&settings);
    SignalTrace trace;
    SignalTrace part = {0};
    Error error;
    assert_true(signal_trace_make(&trace, solution, INFINITY, &error) &&
                signal_trace_begin_part(&part, &trace, -30, 30, 1e6));
    assert_true(signal_trace_is_of(&part, -30, 30, 1e6) && !signal_trace_is_of(&part, -30, 30, 2));
    while (!part.done)
        signal_trace_extend(&part, solution);
    double peak = 0;
    for (size_t i = 0; i < part.waveform.count; i++)
        peak = fmax(peak, fabs(part.waveform.psi[4][i]));
    assert_near(peak / trace.peak[COLUMN_PSI4], 1, 0.03);
    signal_trace_free(&part);
    signal_trace_free(&trace);
    solution_destroy(solution);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_scalars_of_a_slice_are_those_of_real_space_time),
        cmocka_unit_test(the_harmonics_are_those_of_the_tables),
        cmocka_unit_test(the_cut_shows_the_scalar_times_its_harmonic),
        cmocka_unit_test(the_disc_keeps_its_order_and_room_up_to_null_infinity),
        cmocka_unit_test(a_thin_shell_is_not_lost_and_a_wave_that_has_left_leaves_nothing),
        cmocka_unit_test(a_window_has_the_field_of_the_diagram_and_converges_to_it),
        cmocka_unit_test(a_part_of_the_waveform_misses_no_burst),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
