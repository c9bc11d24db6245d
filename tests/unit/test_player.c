/* What the player measures while it plays, and at rest. */
#include "support.h"

#include "ui/state/player.h"

#define FRAME (1.0 / 30)

static void catch_up(Player *player)
{
    while (player->busy || player_errors_are_due(player)) {
        if (player->busy)
            assert_int_not_equal(player_work(player), RUN_FAILED);
        else
            player_estimate_errors(player);
    }
}

static void start(Player *player, const char *assignments, double t)
{
    const Settings settings = settings_from("%s", assignments);
    const Problem problem = settings_problem(&settings);
    *player = (Player){.t = t};
    player_switch(player, run_of(&problem, 0), settings_end(&settings));
    catch_up(player);
}

static void play(Player *player, int frames)
{
    for (int frame = 0; frame < frames; frame++) {
        player_advance(player, FRAME, 50);
        catch_up(player);
    }
}

TEST(a_frame_is_sampled_while_playing_and_measured_in_full_at_rest)
{
    Player played;
    Player resting;
    start(&played, "boundary.source=exact", 0.3);
    play(&played, 3);
    start(&resting, "boundary.source=exact", played.t);
    const Profile *error = &played.shown.error[0];
    const Profile *whole = &resting.shown.error[0];
    assert_true(error->values[100] == error->values[101]);
    assert_near(error->norms.l2 / whole->norms.l2, 1, 0.05);

    played.paused = true;
    catch_up(&played);
    assert_memory_equal(error->values, whole->values, played.shown.points * sizeof(double));
    assert_true(error->norms.l2 == whole->norms.l2);
    player_free(&played);
    player_free(&resting);
}

TEST(a_warning_comes_while_playing_and_is_of_the_present_frame_at_rest)
{
    static const char *const coarse = "grid.n=100, data.type=pulse, data.width=0.03";
    Player played;
    start(&played, coarse, 0);
    assert_null(warnings_first(&played.warnings));
    while (!played.paused && !warnings_first(&played.warnings))
        play(&played, 1);
    play(&played, 1);
    assert_false(played.paused);
    assert_int_equal(played.stride, 1);

    played.paused = true;
    catch_up(&played);
    Player resting;
    start(&resting, coarse, played.t);
    assert_string_equal(warnings_first(&played.warnings), warnings_first(&resting.warnings));
    player_free(&played);
    player_free(&resting);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_frame_is_sampled_while_playing_and_measured_in_full_at_rest),
        cmocka_unit_test(a_warning_comes_while_playing_and_is_of_the_present_frame_at_rest),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
