// The benchmark's AMHNFS step as plain C: floats, the Kaczmarz rule, and the series that Limbic has for a Gaussian.
#include <jni.h>
#include <math.h>
#include <string.h>

enum { INPUTS = 12, UNITS = 20, GAUSSIANS = 12, OUTPUTS = 3, FEATURES = UNITS * GAUSSIANS, ROWS = 8192, BATCH = 64 };

static float xs[ROWS][INPUTS], ys[ROWS][OUTPUTS];
static float centres[UNITS][INPUTS], sigma;
static float weights[OUTPUTS][FEATURES];

// exp(d² / 2)
static float of_half_square(float d) {
    float u = d * d / 32;
    float root = 1 + u * (1 + u * (0.5f + u * (0.166267f + u * 0.045667f)));
    root *= root;
    root *= root;
    root *= root;
    return root * root;
}

static float step(const float *x, const float *y) {
    float units[UNITS], phi[FEATURES], sum = 0, energy = 0, first = 0;
    for (int l = 0; l < UNITS; l++) {
        float squared = 0;
        for (int i = 0; i < INPUTS; i++) squared += (x[i] - centres[l][i]) * (x[i] - centres[l][i]);
        units[l] = expf(-squared / (2 * sigma * sigma));
        sum += units[l];
    }
    float share = 1 / fmaxf(sum, 0.01f);
    for (int l = 0; l < UNITS; l++) {
        for (int j = 0; j < GAUSSIANS; j++) {
            phi[l * GAUSSIANS + j] = share / of_half_square(units[l] * (GAUSSIANS - 1) - j) + 1e-12f;
        }
    }
    for (int k = 0; k < FEATURES; k++) energy += phi[k] * phi[k];
    for (int p = 0; p < OUTPUTS; p++) {
        float predicted = 0;
        for (int k = 0; k < FEATURES; k++) predicted += weights[p][k] * phi[k];
        float rate = (y[p] - predicted) / energy;
        for (int k = 0; k < FEATURES; k++) weights[p][k] += rate * phi[k];
        if (p == 0) first = predicted;
    }
    return first;
}

JNIEXPORT void JNICALL Java_limbic_rigs_benchmark_AmhnfsInC_start(
        JNIEnv *env, jclass type, jfloatArray inputs, jfloatArray targets, jfloatArray given, jfloat width) {
    (*env)->GetFloatArrayRegion(env, inputs, 0, ROWS * INPUTS, *xs);
    (*env)->GetFloatArrayRegion(env, targets, 0, ROWS * OUTPUTS, *ys);
    (*env)->GetFloatArrayRegion(env, given, 0, UNITS * INPUTS, *centres);
    sigma = width;
    memset(weights, 0, sizeof weights);
}

JNIEXPORT void JNICALL Java_limbic_rigs_benchmark_AmhnfsInC_run(
        JNIEnv *env, jclass type, jint first_row, jfloatArray result) {
    float predicted[BATCH];
    for (int row = 0; row < BATCH; row++) predicted[row] = step(xs[first_row + row], ys[first_row + row]);
    (*env)->SetFloatArrayRegion(env, result, 0, BATCH, predicted);
}
