#include "support.h"

#include "analysis/cautions.h"

#include <string.h>

static void check_caution(const char *data, const char *expected)
{
    const Settings settings = settings_from("time.end=0, data.type=%s", data);
    Run *run = finished_run(&settings);
    const Cautions cautions = cautions_for(run, 1);
    assert_that(expected ? strstr(cautions.text[0], expected) != NULL : cautions.count == 0,
                "%s: \"%s\"", data, cautions.text[0]);
    run_destroy(run);
}

TEST(singular_data_get_a_warning_that_says_why)
{
    check_caution("formula, data.phi2=(1-r)^6", "phi2 does not vanish at r = 0");
    check_caution("formula, data.phi2=r*(1-r)^6",
                  "vanishes only like r^1 at r = 0, and l = 2 needs r^2");
    check_caution("formula, data.phi2=r^2.5*(1-r)^6, l=3", "(1-t)^0.5;");
    check_caution("formula, data.odd=r^2*(1-r)^6", "odd vanishes only like r^2");
    check_caution("formula, data.phi2=r^2", "phi0 starts at");
    check_caution("bump, l=17", "r^16");
    check_caution("logarithmic", "diverges");
    check_caution("bump, gauge=horizontal, order=1", "error of phi4 grows");
    check_caution("bump, data.b=0.05", "too few to resolve");
    check_caution("bump, l=16", NULL);
    check_caution("formula, data.phi2=(1-cos(r))*(1-r)^6, data.odd=r^3*(1-r)^6", NULL);
    check_caution("formula, data.phi2=exp(-1/(r*(1-r))), l=50", NULL);
    check_caution("formula, data.phi2=r^3*log(r)*(1-r)^6", NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(singular_data_get_a_warning_that_says_why),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
