/* Any text is refused at a column inside it, or can be evaluated. */
#include "fuzz.h"

#include "formula/evaluate.h"
#include "formula/landmarks.h"
#include "formula/structure.h"
#include "formula/survey.h"

static void try_as_strain(const Formula *typed)
{
    Formula *moved = malloc(sizeof *moved);
    Survey *survey = malloc(sizeof *survey);
    insist(moved && survey);
    formula_survey(survey, typed);
    formula_substitute(moved, typed, 1e9, 0.25, 1);
    insist(moved->length > 0 && moved->length <= typed->length);
    formula_kink(moved, 0, 1);
    free(survey);
    free(moved);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = input_text(data, size);
    Formula formula;
    FormulaMistake mistake;
    if (formula_parse(&formula, text, FORMULA_IN_R, &mistake)) {
        insist(formula.length > 0 && formula.length <= strlen(text));
        formula_evaluate(&formula, 1, 0);
        formula_evaluate(&formula, 1, 1e-30);
        formula_evaluate(&formula, 1, 0.37);
        formula_evaluate(&formula, 1, 1);
        formula_ignores_gauge(&formula);
    } else {
        insist(mistake.column >= 1 && (size_t)mistake.column <= strlen(text) + 1 && *mistake.cause);
    }
    if (formula_parse(&formula, text, FORMULA_IN_U, &mistake))
        try_as_strain(&formula);
    free(text);
    return 0;
}
