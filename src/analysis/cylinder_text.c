#include "analysis/cylinder_text.h"

#include <math.h>
#include <string.h>

static const char *const end_names[END_COUNT] = {"scri-", "scri+"};

NumberText cylinder_number(double value, double error, int digits)
{
    if (isnan(value))
        return (NumberText){"?"};
    const double certain = error > 0 ? -log10(error / fabs(value)) : digits;
    return number_brief(value, (int)fmin(fmax(certain, 1), digits));
}

/* Appends the factor "base^power", without a power of 1, and not at all for a power of 0. */
static void append_power(char *text, size_t size, const char *base, double power)
{
    if (power != 0)
        text_append(text, size, "%s%s", *text ? " " : "", base);
    if (power != 0 && power != 1)
        text_append(text, size, "^%s", number_brief(power, 9).text);
}

NumberText cylinder_power_text(const CylinderTerm *term)
{
    NumberText text;
    text_format(text.text, sizeof text.text, "r^%s", number_brief(term->power, 9).text);
    append_power(text.text, sizeof text.text, "ln(1/r)", term->logs);
    return text;
}

Advice cylinder_term_text(const CylinderTerm *term)
{
    const bool even = term->even != 0;
    return advice_format("%s %s in %s/mu^3",
                         cylinder_number(even ? term->even : term->odd, term->error, 4).text,
                         cylinder_power_text(term).text, even ? "phi2" : "odd");
}

Advice cylinder_roughness_text(const Cylinder *cylinder)
{
    const CylinderTerm *term = cylinder_first_rough(cylinder);
    if (term)
        return advice_format("the term %s", cylinder_term_text(term).text);
    return advice_format("a term from r^%s on, which cannot be told",
                         number_brief(cylinder->truncation, 9).text);
}

Advice cylinder_culprit_text(const Cylinder *cylinder, End end)
{
    const CylinderTerm *term = &cylinder->ends[end].culprit;
    if (cylinder->ends[end].smooth != VERDICT_NO)
        return cylinder_roughness_text(cylinder);
    if (!cylinder->of_strain)
        return advice_format("the term %s", cylinder_term_text(term).text);
    /* The tail's coefficient is converted from grid units to the user's u. */
    const double unit = pow(cylinder->place.radius, term->power);
    Advice text = advice_format("the strain's %s tail %s", end == END_FUTURE ? "late" : "early",
                                cylinder_number(unit * term->even, unit * term->error, 4).text);
    append_power(text.text, sizeof text.text, "|u|", -term->power);
    append_power(text.text, sizeof text.text, "ln|u|", term->logs);
    return text;
}

/* A field that peels falls like R^-5, and a singular term r^p adds a part like R^(-3-p). */
Advice cylinder_falloff_text(const Cylinder *cylinder, End end)
{
    const CylinderTerm *term = &cylinder->ends[end].culprit;
    const double logs = cylinder->ends[end].logs;
    char factor[64] = "";
    append_power(factor, sizeof factor, "R", -3 - term->power);
    append_power(factor, sizeof factor, logs == 1 ? "ln R" : "(ln R)", logs);
    return advice_format("Psi%d falls like %s%s", end == END_FUTURE ? 0 : 4,
                         term->power > 2 ? "R^-5, then " : "", factor);
}

double cylinder_kink_place(const Cylinder *cylinder)
{
    const double place = cylinder->kink.place;
    return cylinder->of_strain
               ? unless_rounding(user_time(cylinder->place, place), cylinder->place.origin)
               : place;
}

static Advice kink_text(const Cylinder *cylinder)
{
    Advice text = {""};
    if (cylinder->kink.order > 0)
        text = advice_format("derivative %g of ", cylinder->kink.order);
    advice_append(&text, "%s is not continuous at %s = %s",
                  cylinder->of_strain ? "the strain" : "phi2 or odd",
                  cylinder->of_strain ? "u" : "r",
                  number_brief(cylinder_kink_place(cylinder), cylinder->of_strain ? 13 : 6).text);
    return text;
}

/* The verdict on one end, said of `subject`. That may name both ends, and the fall-off then says
 * that it is the one on scri+. */
static Advice verdict_text(const Cylinder *cylinder, End end, const char *subject)
{
    const CylinderEnd *result = &cylinder->ends[end];
    if (result->smooth == VERDICT_NO)
        return advice_format("The field is not smooth on %s: %s is singular, and %s%s.", subject,
                             cylinder_culprit_text(cylinder, end).text,
                             cylinder_falloff_text(cylinder, end).text,
                             strcmp(subject, end_names[end]) == 0 ? "" : " on scri+");
    if (cylinder->kink.exists)
        return advice_format(
            "The field is not smooth on %s: %s.%s", subject, kink_text(cylinder).text,
            result->smooth == VERDICT_YES ? " Its terms on the cylinder are regular." : "");
    if (result->smooth == VERDICT_YES)
        return advice_format("The field is smooth on %s%s.", subject,
                             cylinder->of_samples ? " by construction, since a table has no tails"
                                                  : "");
    return advice_format(
        "Whether the field is smooth on %s cannot be told: the terms are regular as "
        "far as they are known, below r^%s.",
        subject, number_brief(result->regular_below, 9).text);
}

Advice cylinder_end_text(const Cylinder *cylinder, End end)
{
    return verdict_text(cylinder, end, end_names[end]);
}

Advice cylinder_verdict_text(const Cylinder *cylinder)
{
    const CylinderEnd *past = &cylinder->ends[END_PAST];
    const CylinderEnd *future = &cylinder->ends[END_FUTURE];
    /* A strain that is singular at both ends has two tails to name, and so gets two sentences. */
    if (past->smooth == future->smooth && past->regular_below == future->regular_below &&
        !(cylinder->of_strain && past->smooth == VERDICT_NO))
        return verdict_text(cylinder, END_FUTURE,
                            cylinder_is_smooth(cylinder, END_PAST) == VERDICT_NO
                                ? "scri- or scri+"
                                : "scri- and scri+");
    return advice_format("%s %s", cylinder_end_text(cylinder, END_FUTURE).text,
                         cylinder_end_text(cylinder, END_PAST).text);
}
