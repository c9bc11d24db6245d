#include "solver/system.h"

enum { GAUGE_ARRAYS = sizeof(GaugePoint) / sizeof(double) };
enum { TILE_ROWS = 256 }; /* for speed alone: the result does not depend on it */

static Kernel *choose_kernel(const Problem *problem)
{
    static Kernel *const kernels[SIMD_COUNT][2] = {
        [SIMD_NONE] = {first_order_none, second_order_none},
        [SIMD_BASELINE] = {first_order_baseline, second_order_baseline},
#ifdef HAVE_X86_KERNELS
        [SIMD_AVX2] = {first_order_avx2, second_order_avx2},
        [SIMD_AVX512] = {first_order_avx512, second_order_avx512},
#endif
    };
    return kernels[simd_resolve(problem->simd)][problem->order - 1];
}

static double radius(double edge, double x)
{
    return x == 1 ? 1 : edge + (1 - edge) * x;
}

static void place_grid(System *system, double edge)
{
    const GaugeArrays *arrays = &system->equations.gauge;
    double *potential = system->equations.potential;
    for (size_t i = 0; i < system->grid.points; i++) {
        const GaugePoint gauge = gauge_at(system->data.gauge, radius(edge, system->grid.x[i]));
        arrays->mu[i] = gauge.mu;
        arrays->r_dmu[i] = gauge.r_dmu;
        arrays->kappa[i] = gauge.kappa;
        arrays->dkappa[i] = gauge.dkappa;
        arrays->kappa_ddkappa[i] = gauge.kappa_ddkappa;
        for (int k = 0; potential && k < FIELDS; k++)
            potential[(size_t)k * system->grid.stride + i] =
                spin2_wave_potential(&system->data.mode, &gauge, k);
    }
    system->edge = edge;
    system->equations.dx_dr = 1 / (1 - edge);
}

bool system_init(System *system, const Problem *problem, Error *error)
{
    if (!data_init(&system->data, &problem->data, problem->l, problem->gauge, error))
        return false;
    if (!grid_init(&system->grid, problem->operator_type, problem->intervals))
        return OUT_OF_MEMORY(error);
    const size_t stride = system->grid.stride;
    double *arrays = simd_alloc((GAUGE_ARRAYS + (problem->order == 2 ? FIELDS : 0U)) * stride);
    if (!arrays)
        return OUT_OF_MEMORY(error);

    system->equations = (Equations){
        .grid = &system->grid,
        .mode = system->data.mode,
        .gauge = {arrays, arrays + stride, arrays + 2 * stride, arrays + 3 * stride,
                  arrays + 4 * stride},
        .potential = problem->order == 2 ? arrays + GAUGE_ARRAYS * stride : NULL,
        .edge_speed = problem->gauge > 0 ? 1 / problem->gauge : 0,
    };
    system->boundary = boundary_of(problem, &system->data);
    system->kernel = choose_kernel(problem);
    system->order = problem->order;
    system->tiling = (Tiling){system->grid.d1.layout.end, TILE_ROWS, 0};
    place_grid(system, 0);
    return true;
}

void system_free(System *system)
{
    simd_free(system->equations.gauge.mu);
    grid_free(&system->grid);
}

static void evaluate(void *context, const Stage *stage, size_t begin, size_t end)
{
    System *system = context;
    const double edge = gauge_inner_edge(system->data.gauge, stage->t);
    if (edge != system->edge)
        place_grid(system, edge);
    if (end == system->tiling.rows)
        boundary_apply(&system->boundary, &system->equations, stage->t, stage->y);
    system->kernel(&system->equations, stage, begin, end);
}

Ode system_ode(System *system)
{
    return (Ode){(size_t)system->order * FIELDS * system->grid.stride, &system->tiling, evaluate,
                 system};
}

void system_begin_step(System *system, double t)
{
    system->equations.moving = t >= 1;
    /* On a moving grid each stage has gauge arrays of its own, so the stages cannot take turns. */
    system->tiling.last_cut = system->equations.moving ? 0 : system->grid.d1.layout.stencil_end;
}

double system_radius(const System *system, double t, size_t i)
{
    return radius(gauge_inner_edge(system->data.gauge, t), system->grid.x[i]);
}

void system_initial_data(const System *system, double *y, size_t begin, size_t end)
{
    const size_t stride = system->grid.stride;
    for (size_t i = begin; i < end; i++) {
        const FieldPoint point = data_initial(&system->data, system->grid.x[i]);
        for (size_t k = 0; k < FIELDS; k++) {
            y[k * stride + i] = point.phi[k];
            if (system->order == 2)
                y[(FIELDS + k) * stride + i] = point.rate[k];
        }
    }
}
