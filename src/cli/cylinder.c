/* --cylinder: the data term by term on the cylinder, and what that means on null infinity. */
#include "analysis/cylinder_text.h"
#include "cli/command.h"
#include "cli/json.h"

enum { DIGITS_SHOWN = 9 };
enum { ROWS_ALWAYS_SHOWN = 8 }; /* beyond these powers, rows of zeros are left out */

static const char *remark_on(const Cylinder *cylinder, const CylinderTerm *term)
{
    const int l = cylinder->mode.l;
    const CylinderTerm *rough = cylinder_first_rough(cylinder);
    if (!cylinder_term_is_whole(term))
        return term->logs != 0 ? "a logarithm" : "not a whole power";
    if (rough && rough->power == term->power)
        return "judged with the logarithm";
    if (term->even == 0 && term->odd == 0)
        return "";
    if (cylinder_singular(l, term) == 0)
        return "regular";
    return cylinder_singular_function(l, (int)term->power) == FREE_PHI2 ? "even is singular"
                                                                        : "odd is singular";
}

static void print_term(const Cylinder *cylinder, const CylinderTerm *term)
{
    const char *remark = remark_on(cylinder, term);
    printf("%-14s %16s %16s%s%s\n", cylinder_power_text(term).text,
           cylinder_number(term->even, term->error, DIGITS_SHOWN).text,
           cylinder_number(term->odd, term->error, DIGITS_SHOWN).text, *remark ? "   " : "",
           remark);
}

static void print_terms(const Cylinder *cylinder)
{
    const int last = cylinder->mode.l + 1;
    printf("\nThe terms of phi2/mu^3 (even) and of odd/mu^3 at r = 0\n%-14s %16s %16s\n", "term",
           "even", "odd");
    const CylinderTerm *other = cylinder->terms;
    bool skipped = false;
    int power = 0;
    for (; power <= last && power < cylinder->truncation; power++) {
        for (; other < cylinder->terms + cylinder->count && other->power <= power; other++)
            if (!cylinder_term_is_whole(other))
                print_term(cylinder, other);
        const CylinderTerm term = cylinder_term(cylinder, power);
        if (power < ROWS_ALWAYS_SHOWN || term.even != 0 || term.odd != 0)
            print_term(cylinder, &term);
        else
            skipped = true;
    }
    if (skipped)
        printf("The other terms up to r^%d are 0.\n", power - 1);
    if (power <= last)
        printf("The terms from r^%s on cannot be told.\n",
               number_brief(cylinder->truncation, DIGITS_SHOWN).text);
    if (cylinder->neglected > 0)
        printf("Coefficients up to %s are taken as 0: they are below the rounding of the "
               "data.\n",
               number_brief(cylinder->neglected, 3).text);
}

/* A constant that comes from the term with this power. It does not exist if a term up to that one
 * is singular; otherwise it may be that it cannot be told. */
static NumberText constant_text(const Cylinder *cylinder, End end, int power, double value)
{
    const CylinderEnd *result = &cylinder->ends[end];
    const bool spoilt = result->smooth == VERDICT_NO && result->regular_below <= power;
    if (isnan(value) && (spoilt || cylinder->truncation > power))
        return (NumberText){"none"};
    return cylinder_number(user_value(cylinder->place, power, value), 0, DIGITS_SHOWN);
}

static void print_pair(const Cylinder *cylinder, const char *name, int power, double past,
                       double future)
{
    printf("%-14s %16s %16s\n", name, constant_text(cylinder, END_PAST, power, past).text,
           constant_text(cylinder, END_FUTURE, power, future).text);
}

static void print_text(const Settings *settings, const Cylinder *cylinder)
{
    const CylinderEnd *past = &cylinder->ends[END_PAST];
    const CylinderEnd *future = &cylinder->ends[END_FUTURE];
    summary_print_system(stdout, settings, "on the cylinder");
    print_terms(cylinder);
    printf("\n%-14s %16s %16s\n", "", "past", "future");
    print_pair(cylinder, "charge", 0, past->charge, future->charge);
    if (cylinder->mode.l == 2)
        print_pair(cylinder, "Newman-Penrose", 3, past->newman_penrose, future->newman_penrose);
    printf("\n%s\n%s\n", cylinder_end_text(cylinder, END_PAST).text,
           cylinder_end_text(cylinder, END_FUTURE).text);
}

static void json_term(Json *json, const Cylinder *cylinder, const CylinderTerm *term)
{
    json_print(json, "{power: %g, even: %g, odd: %g", term->power, term->even + 0.0,
               term->odd + 0.0);
    if (cylinder_term_is_whole(term))
        json_print(json, "singular: %g}", cylinder_singular(cylinder->mode.l, term) + 0.0);
    else
        json_print(json, "logs: %g}", term->logs);
}

static void json_end(Json *json, const char *name, const Cylinder *cylinder, End which)
{
    const CylinderEnd *end = &cylinder->ends[which];
    const Verdict smooth = cylinder_is_smooth(cylinder, which);
    json_print(json, "%s: {", name);
    if (smooth == VERDICT_UNKNOWN)
        json_print(json, "smooth: null");
    else
        json_print(json, smooth == VERDICT_YES ? "smooth: true" : "smooth: false");
    json_print(json, "power: %g, charge: %g, newman_penrose: %g}", end->culprit.power,
               end->charge + 0.0, user_value(cylinder->place, 3, end->newman_penrose) + 0.0);
}

static void print_json(const Settings *settings, const Cylinder *cylinder, const Warnings *warnings)
{
    Json json = json_begin(stdout, settings);
    json_print(&json, "terms: [");
    for (int power = 0; power <= cylinder->mode.l + 1; power++) {
        const CylinderTerm term = cylinder_term(cylinder, power);
        json_term(&json, cylinder, &term);
    }
    json_print(&json, "], other_terms: [");
    for (const CylinderTerm *term = cylinder->terms; term < cylinder->terms + cylinder->count;
         term++)
        if (!cylinder_term_is_whole(term))
            json_term(&json, cylinder, term);
    json_print(&json, "], neglected: %g", cylinder->neglected);
    json_end(&json, "past", cylinder, END_PAST);
    json_end(&json, "future", cylinder, END_FUTURE);
    if (cylinder->kink.exists)
        json_print(&json, "kink: {derivative: %g, %s: %g}", cylinder->kink.order,
                   cylinder->of_strain ? "u" : "r", cylinder_kink_place(cylinder));
    json_finish(&json, warnings);
}

bool mode_cylinder(Command *command)
{
    Warnings *warnings = &command->delivery.warnings;
    const Case judged = {.solution = command->solution, .problem = &command->settings->problem};
    judge_setup(warnings, &judged);
    warnings_print(warnings, NULL);
    if (command->options.given[OPTION_JSON])
        print_json(command->settings, solution_cylinder(command->solution), warnings);
    else
        print_text(command->settings, solution_cylinder(command->solution));
    return true;
}
