#include "analysis/checks.h"

static bool judge_setup(Warnings *warnings, const Case *judged, Exhibit *exhibit, Error *error)
{
    (void)exhibit;
    check_data(warnings, judged, 0);
    check_table(warnings, judged);
    (void)error;
    if (judged->estimate)
        check_grid_setup(warnings, judged);
    return true;
}

static bool judge_slice(Warnings *warnings, const Case *judged, Exhibit *exhibit, Error *error)
{
    (void)error;
    check_data(warnings, judged, exhibit->slice->t);
    check_infinite_slice(warnings, judged, exhibit->slice);
    if (judged->estimate)
        check_slice_error(warnings, judged, exhibit->slice);
    return true;
}

static bool judge_shown(Warnings *warnings, const Case *judged, Exhibit *exhibit, Error *error)
{
    (void)error;
    Aim aim = *exhibit->aim;
    accuracy_settle_sizes(&aim.accuracy, &judged->estimate->data, NULL);
    /* A fitted wave has left by the end, and what remains of it counts as 0. */
    const DataScale *data = &judged->estimate->data;
    for (int k = 0; k < FIELDS && judged->place_fitted && aim.accuracy.medium == IN_FILE; k++) {
        const double usual = fmax(data->field[k], SMALLEST_FIELD_SHARE * data->largest);
        double *size = &aim.accuracy.columns[k].size;
        *size = *size < LARGE_SHARE * usual && aim.accuracy.first == judged->end ? usual : *size;
    }
    check_shown_error(warnings, judged, exhibit->slice, &aim);
    return true;
}

/* Tracing the whole signal is not free, so it is done only once a check asks for it. */
static bool lend_trace(Exhibit *exhibit, SignalTrace *own, const Case *judged, double radius,
                       Error *error)
{
    if (exhibit->trace)
        return true;
    exhibit->trace = own;
    return signal_trace_make(own, judged->solution, radius, error);
}

/* Sets the size that each column's error is compared with: its peak over the whole run, even if the
 * viewer has played only a part. If that is 0, its peak in the whole signal is used. */
static bool find_sizes(Aim *aim, const Case *judged, Exhibit *exhibit, SignalTrace *own,
                       Error *error)
{
    const DataScale *data = &judged->estimate->data;
    const Radiation *radiation = &exhibit->recording->radiation;
    const double gauge = judged->problem->gauge;
    if (exhibit->trace && gauge != GAUGE_HORIZONTAL)
        accuracy_add_ahead(&aim->accuracy, exhibit->trace, radiation->r[radiation->count - 1],
                           gauge_inner_edge(gauge, judged->end));
    if (accuracy_has_vanishing(&aim->accuracy, data, aim->columns) && !exhibit->aim &&
        !lend_trace(exhibit, own, judged, INFINITY, error))
        return false;
    accuracy_settle_sizes(&aim->accuracy, data, exhibit->trace);
    if (exhibit->aim)
        accuracy_take_sizes(&aim->accuracy, &exhibit->aim->accuracy);
    return true;
}

static bool judge_arrival(Warnings *warnings, const Case *judged, Exhibit *exhibit, Error *error)
{
    const bool sampled = exhibit->chosen && judged->columns & ALL_COLUMNS;
    Aim aim = {.columns = judged->columns};
    SignalTrace own = {0};
    const bool measured = accuracy_of_recording(&aim.accuracy, judged->estimate, exhibit->recording,
                                                aim.columns, error) &&
                          find_sizes(&aim, judged, exhibit, &own, error) &&
                          (!sampled || lend_trace(exhibit, &own, judged, INFINITY, error));
    if (measured) {
        check_scri_error(warnings, judged, exhibit, &aim);
        if (exhibit->slice->t >= 1)
            check_infinite_signal(warnings, judged);
        if (sampled)
            check_samples(warnings, judged, exhibit);
    }
    signal_trace_free(&own);
    return measured;
}

static bool judge_signal(Warnings *warnings, const Case *judged, Exhibit *exhibit, Error *error)
{
    const Waveform *waveform = exhibit->waveform;
    SignalTrace own = {0};
    const bool traced = lend_trace(exhibit, &own, judged, waveform->radius, error);
    if (traced) {
        if (isinf(waveform->radius))
            check_infinite_signal(warnings, judged);
        check_determined(warnings, judged, waveform);
        check_samples(warnings, judged, exhibit);
        check_rounding(warnings, judged, exhibit);
    }
    signal_trace_free(&own);
    return traced;
}

bool judge(Warnings *warnings, const Case *judged, Exhibit exhibit, Error *error)
{
    static bool (*const by_kind[EXHIBIT_KINDS])(Warnings *, const Case *, Exhibit *, Error *) = {
        judge_setup, judge_slice, judge_shown, judge_arrival, judge_signal};
    return by_kind[exhibit.kind](warnings, judged, &exhibit, error);
}
