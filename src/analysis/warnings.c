#include "analysis/warnings.h"

#include "analysis/cylinder_text.h"

#define ON_SCRI "on null infinity"

void warnings_add(Warnings *warnings, WarningKind kind, double severity, const char *format, ...)
{
    if (*warnings->text[kind] && severity <= warnings->severity[kind])
        return;
    warnings->severity[kind] = severity;
    va_list arguments;
    va_start(arguments, format);
    text_vformat(warnings->text[kind], sizeof warnings->text[kind], format, arguments);
    va_end(arguments);
}

const char *warnings_first(const Warnings *warnings)
{
    for (WarningKind kind = 0; kind < WARNING_KINDS; kind++)
        if (*warnings->text[kind])
            return warnings->text[kind];
    return NULL;
}

static void check_flaw(Warnings *warnings, const Solution *solution, double flaw)
{
    if (flaw == solution_data(solution)->extent)
        warnings_add(
            warnings, WARNING_DATA, SEVERITY_LIMIT,
            "the data are cut off at r = 1, where phi1 to phi3 do not vanish, so they have "
            "no exact solution; set data.outside=formula");
    else if (!isnan(flaw))
        warnings_add(warnings, WARNING_DATA, SEVERITY_INEXACT,
                     "the data have a kink or too fine a detail at r = %.4g, and no result that "
                     "depends on it is exact; phi2 needs a continuous slope",
                     flaw);
}

static void check_divergence(Warnings *warnings, const Solution *solution,
                             const bool infinite[FIELDS], End end, bool along)
{
    static const char *const places[END_COUNT][2] = {
        [END_PAST] = {"at I-", "on past null infinity"}, [END_FUTURE] = {"at I+", ON_SCRI}};
    char names[48] = "";
    int count = 0;
    for (int k = 0; k < FIELDS; k++)
        if (infinite[k])
            text_append(names, sizeof names, "%s%s",
                        count++ == 0                        ? ""
                        : k + 1 < FIELDS && infinite[k + 1] ? ", "
                                                            : " and ",
                        field_names[k]);
    if (count > 0)
        warnings_add(warnings, end == END_FUTURE ? WARNING_INFINITE : WARNING_INFINITE_EARLY,
                     count + along,
                     "these data are singular: %s %s infinite %s, so a number on or beside it has "
                     "no meaning; the cause is %s",
                     names, count > 1 ? "are" : "is", places[end][along],
                     cylinder_culprit_text(solution_cylinder(solution), end).text);
}

static void check_scri_limit(Warnings *warnings, const Solution *solution)
{
    if (solution_is_singular(solution, false, END_FUTURE) && !solution_is_infinite(solution, 4) &&
        isnan(solution_flaw(solution, 0, 1)))
        warnings_add(warnings, WARNING_INFINITE, SEVERITY_HINT,
                     "the limit of phi4 " ON_SCRI
                     " cannot be told, so it is nan there, or a run's number that cannot be "
                     "checked; --cylinder shows the terms of the data at r = 0");
}

void warnings_of_data(Warnings *warnings, const Solution *solution, const Snapshot *slice,
                      const Profile profiles[FIELDS], bool beyond_grid)
{
    const double flaw = solution_flaw_until(solution, slice->t);
    if (!data_have_closed_form(solution_data(solution)->type) && (flaw < 1 || beyond_grid))
        check_flaw(warnings, solution, flaw);
    const Formula *formulas = solution_data(solution)->formula;
    if (formulas[FREE_PHI2].capital_r || formulas[FREE_ODD].capital_r)
        warnings_add(warnings, WARNING_DATA, SEVERITY_MISSED,
                     "R in a formula is read as r, the inverted radius; write r, or (1/r) for the "
                     "physical radius R");
    if (solution_is_unseen(solution))
        warnings_add(
            warnings, WARNING_DATA, SEVERITY_MISSED,
            "the formulas vanish wherever they are sampled; a very narrow peak can be missed");

    bool infinite[FIELDS] = {false};
    for (int k = 0; k < FIELDS && profiles; k++)
        infinite[k] = profile_has_infinity(&profiles[k], slice->points);
    check_divergence(warnings, solution, infinite, slice->t < 0 ? END_PAST : END_FUTURE,
                     slice->t > 1 || solution_data(solution)->gauge == GAUGE_HORIZONTAL);
    if (slice->t > 1 || (slice->t == 1 && solution_data(solution)->gauge == GAUGE_HORIZONTAL))
        check_scri_limit(warnings, solution);
}

void warnings_of_exact_slice(Warnings *warnings, const Solution *solution, const Snapshot *slice)
{
    warnings_of_data(warnings, solution, slice, slice->phi, true);
}

void warnings_of_exact_waveform(Warnings *warnings, const Solution *solution,
                                const Waveform *waveform)
{
    bool infinite[FIELDS];
    for (int k = 0; k < FIELDS; k++)
        infinite[k] = solution_is_infinite(solution, k);
    if (isinf(waveform->radius)) {
        check_divergence(warnings, solution, infinite, END_FUTURE, true);
        check_scri_limit(warnings, solution);
    }
    size_t i = 0;
    while (i < waveform->count && !isnan(waveform->psi[4][i]))
        i++;
    if (i == waveform->count)
        return;
    const double flaw = solution_flaw(solution, 0, 1 / fabs(waveform->u[i]));
    if (flaw < CENTRAL_RADIUS)
        check_flaw(warnings, solution, flaw);
    warnings_add(warnings, WARNING_WAVEFORM, SEVERITY_HINT,
                 "the data do not determine the waveform at u = %s, so it is nan there%s",
                 number_brief(waveform->u[i], 6).text,
                 flaw < CENTRAL_RADIUS ? "" : "; they are not regular at the centre");
}
