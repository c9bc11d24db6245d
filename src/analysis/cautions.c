#include "analysis/cautions.h"

#define SUSPECT_GROWTH 1e8

enum { FEWEST_INTERVALS = 16 };

PRINTF_LIKE(2, 3) static void add(Cautions *cautions, const char *format, ...)
{
    if (cautions->count == MOST_CAUTIONS)
        return;
    va_list arguments;
    va_start(arguments, format);
    text_vformat(cautions->text[cautions->count++], sizeof cautions->text[0], format, arguments);
    va_end(arguments);
}

/* A term r^p in the data evolves into (1-t)^(p-2) in phi4, with a logarithm where p is whole. It is
 * smooth only for p >= l, and in the odd part only for p > l (Friedrich's regularity condition). */
static void check_regularity(Cautions *cautions, const Data *data)
{
    static const char *const names[FREE_COUNT] = {"phi2", "odd"};
    for (int which = 0; which < FREE_COUNT && !cautions->singular; which++) {
        const double p = data_leading_power(data, (FreeFunction)which);
        const int needed = data->mode.l + (which == FREE_ODD);
        if (!(p < needed))
            continue;
        cautions->singular = true;
        char behaviour[64] = "does not vanish";
        if (p > 0)
            text_format(behaviour, sizeof behaviour, "vanishes only like r^%g", p);
        add(cautions,
            "singular at I+: %s %s at r = 0, and l = %d needs r^%d, so phi4 can go like "
            "(1-t)^%g%s; the value at I+ has no meaning",
            names[which], behaviour, data->mode.l, needed, p - 2,
            p >= 2 && p == floor(p) ? " ln(1-t)" : "");
    }
}

static void check_corner(Cautions *cautions, const Data *data)
{
    double size = 0;
    for (int i = 0; i <= 64; i++)
        size = fmax(size, fabs(data_initial(data, i / 64.0).phi[0]));
    const double edge = data_initial(data, 1).phi[0];
    if (fabs(edge) > 1e-8 * size)
        add(cautions,
            "phi0 starts at %.3g at r = 1, where the boundary holds it at 0; the jump runs inwards "
            "and spoils convergence",
            edge);
}

static void check_resolution(Cautions *cautions, const Problem *problem)
{
    const DataOptions *data = &problem->data;
    const double length = data->type == DATA_BUMP ? data->bump_end : 2 * data->pulse.width;
    if ((data->type == DATA_BUMP || data->type == DATA_PULSE) &&
        length * problem->intervals < FEWEST_INTERVALS)
        add(cautions, "the %s spans fewer than %d grid intervals, too few to resolve it",
            data_names[data->type], FEWEST_INTERVALS);
}

Cautions cautions_for(const Run *run, double end)
{
    const Data *data = &run->evolution.system.data;
    const Problem *problem = &run->evolution.problem;
    const int l = problem->l;
    Cautions cautions = {0};
    check_resolution(&cautions, problem);
    if (!data_has_closed_form(data->type)) {
        check_regularity(&cautions, data);
        check_corner(&cautions, data);
    } else if (data->type == DATA_LOGARITHMIC) {
        cautions.singular = true;
        if (l == 2)
            add(&cautions, "singular by design: phi4 diverges like ln(1 - mu t) on all of null "
                           "infinity; its value there and at I+ has no meaning");
        else
            add(&cautions, "singular by design: phi4 holds (1 - mu t)^%d ln(1 - mu t)", l - 2);
    }

    const bool polynomial = data->type == DATA_REGULAR || data->type == DATA_LOGARITHMIC;
    if (end > 1 && l >= 2 && l <= 6 && polynomial)
        add(&cautions,
            "these data vanish only like r^%d, so the error made at I+ runs along null infinity "
            "and phi4 converges %s",
            l, l == 2 ? "no further" : "slowly");
    if (problem->gauge == GAUGE_HORIZONTAL && problem->order == 1 && end > 0.99 && !polynomial)
        add(&cautions,
            "at 1st order the error of phi4 grows like (1-t)^-2; 2nd order does far better");
    return cautions;
}

void cautions_add_growth(Cautions *cautions, const Run *run)
{
    const double initial = run->evolution.initial_size;
    const double growth = profiles_worst(run->snapshot.phi, FIELDS).max / initial;
    if (initial > 0 && growth > SUSPECT_GROWTH)
        add(cautions, "the fields have grown by a factor of %.1e; the run is unstable or singular",
            growth);
}
