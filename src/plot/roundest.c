#include "plot/roundest.h"

#include "base/array.h"

#include <float.h>
#include <math.h>

double roundest_between(double a, double b)
{
    static const double mantissas[] = {5, 2, 1};
    const double low = fmin(a, b);
    const double high = fmax(a, b);
    const double size = fmax(-low, high);
    if (!(high - low > 16 * DBL_EPSILON * size))
        return NAN;
    for (int decade = (int)floor(log10(size));; decade--) {
        for (size_t i = 0; i < COUNT_OF(mantissas); i++) {
            const double step = mantissas[i] * pow(10, decade);
            const double multiple = step * round((low + high) / 2 / step);
            if (multiple >= low && multiple <= high)
                return multiple;
        }
    }
}
