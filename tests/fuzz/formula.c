/* Any text is refused at a column inside it, or can be evaluated. */
#include "fuzz.h"

#include "formula/evaluate.h"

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
    } else {
        insist(mistake.column >= 1 && (size_t)mistake.column <= strlen(text) + 1 && *mistake.cause);
    }
    free(text);
    return 0;
}
