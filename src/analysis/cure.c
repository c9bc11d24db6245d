/* From an error to its likeliest cause. The causes are tried from the most certain to the least,
 * and the grid's spacing is what is left. */
#include "analysis/checks.h"

#include "analysis/cylinder_text.h"

#define SAWTOOTH_SHARE 0.1   /* of an error: a stable run's is far smoother */
#define SCRI_LAYER 0.05      /* in 1 - mu |t|: where errors grow on the way to null infinity */
#define ROUGH_POWER 4        /* of a singular term: below it, a field lacks two derivatives */
#define LOOSE_TOLERANCE 1e-6 /* above it, a stepper's errors can add up to a large one */

/* Causes that the grid's spacing has no part in. Empty if there is none. */
static Advice definite_cure(const ErrorEstimate *estimate, const Snapshot *slice, int field,
                            Extreme worst)
{
    const Run *run = estimate->run;
    const Problem *problem = &run->evolution.problem;
    const double safe = evolution_safer_cfl(&run->evolution);
    Advice cure = {""};
    if (safe > 0 && slice->error_kind != ERRORS_UNKNOWN &&
        snapshot_roughness(slice, &slice->error[field]) > SAWTOOTH_SHARE)
        text_format(cure.text, sizeof cure.text,
                    "the run is unstable: lower time.cfl (auto gives %.3g)", safe);
    else if ((problem->source == SOURCE_ZERO && run_error_method(run, worst.t) == ERROR_BY_EXACT) ||
             (problem->start < 0 && !problem_is_transparent(problem)))
        cure = (Advice){"the boundary reflects: " TRANSPARENT};
    return cure;
}

/* Causes in the data, with which a run converges slowly or not at all. Empty if there is none. */
static Advice cure_for_data(const ErrorEstimate *estimate, int field, Extreme worst, bool late)
{
    const System *system = &estimate->run->evolution.system;
    const Problem *problem = &estimate->run->evolution.problem;
    const Solution *solution = system->solution;
    const Cylinder *cylinder = solution_cylinder(solution);
    Advice cure = {""};
    if (estimate->data.corner || solution_flaw_until(solution, worst.t) < 1)
        cure = (Advice){"make the data smooth"};
    else if (late && system->plain && solution_has_first_terms(solution))
        text_format(cure.text, sizeof cure.text, "set grid.weight=%d", solution_weight(solution));
    /* phi0 comes from where the run is sound, and keeps its rate beside a singularity. */
    else if (late && field > 0 && system_is_singular(system, END_FUTURE) &&
             cylinder->ends[END_FUTURE].smooth == VERDICT_NO)
        text_format(cure.text, sizeof cure.text, "the data are singular at I+, by %s: %s",
                    cylinder_culprit_text(cylinder, END_FUTURE).text,
                    problem->gauge > 0
                        ? "the horizontal gauge copes better, and --exact needs no grid"
                        : "end earlier, or use --exact");
    else if (late && solution_weight(solution) < FULL_WEIGHT && field >= 3)
        text_format(cure.text, sizeof cure.text,
                    "no grid copes with %s: end earlier, or use --exact",
                    cylinder_roughness_text(cylinder).text);
    else if (problem->start < SCRI_LAYER - 1 &&
             cylinder->ends[END_PAST].regular_below < ROUGH_POWER)
        text_format(cure.text, sizeof cure.text,
                    "the field is rough on scri-, by %s: raise time.start",
                    cylinder_culprit_text(cylinder, END_PAST).text);
    return cure;
}

Advice likely_cure(const ErrorEstimate *estimate, const Snapshot *slice, int field, Extreme worst)
{
    const Evolution *evolution = &estimate->run->evolution;
    const Problem *problem = &evolution->problem;
    const int weight = solution_weight(evolution->system.solution);
    const bool near_scri = gauge_at(problem->gauge, worst.r).mu * worst.t > 1 - SCRI_LAYER;
    Advice cure = definite_cure(estimate, slice, field, worst);
    if (!*cure.text)
        cure = cure_for_data(estimate, field, worst, near_scri || worst.t > 1);
    if (*cure.text)
        return cure;

    const double safe = evolution_safer_cfl(evolution);
    if (near_scri && evolution->system.weight < weight && field >= 3)
        text_format(cure.text, sizeof cure.text, "set grid.weight=%d, or ", weight);
    else if (stepper_is_adaptive(problem->stepper) && problem->tolerance > LOOSE_TOLERANCE)
        cure = (Advice){"lower time.tolerance, or "};
    else if (safe > 0)
        text_format(cure.text, sizeof cure.text, "lower time.cfl (auto gives %.3g), or ", safe);
    text_append(cure.text, sizeof cure.text, RAISE_GRID);
    return cure;
}
