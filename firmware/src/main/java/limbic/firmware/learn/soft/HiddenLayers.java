package limbic.firmware.learn.soft;

import java.util.Arrays;
import limbic.firmware.learn.State;
import limbic.firmware.learn.linear.Triangle;
import limbic.firmware.learn.radial.RadialLayer;

/**
 * Turns a row into the features that all targets share. With z the inputs and their copies in deviations,
 *
 * <pre>ŷ = w₀ + Σ wⱼ μⱼ(time) + Σᵢ wᵢ zᵢ + Σᵢ Σⱼ wᵢⱼ μⱼ(zᵢ) + Σₗ Σⱼ wₗⱼ μⱼ(x̃ₗ),  x̃ₗ = exp(−‖z − cₗ‖² / 2σ²)</pre>
 *
 * <p>The fourth term is Yamakawa's neo-fuzzy neuron, and the last Bodyanskiy's AMHNFS with triangles. Both are flat
 * beyond what has been seen.
 */
final class HiddenLayers {
    /** The triangles cover so many deviations on each side, or else the range that has been seen. */
    private static final double COVERED = 2.4;

    /** The least distance to a unit that counts as far, since two levels of one switch leave none at all. */
    private static final float LEAST_REACH = 0.1f;

    /** A unit that fires less is left out, which spares its row of the sums. */
    private static final float FAINT = 0.02f;

    final Sizes sizes;
    final Moments[] scales;

    /** One centre after another. {@link #placeUnits} puts them to use. */
    final float[] centres;

    private final RadialLayer units;
    private final float[] means;
    private final float[] perDeviation;

    /** In deviations. The linear part extrapolates only as far as a lone reading would be believed. */
    private final float[] farthest;

    private final float[] lows;
    private final float[] perRange;
    private final float[] point;
    private final float[] firing;
    private float width = 1;

    /** The greatest squared distance from an example to its nearest unit. */
    private float reach = 1;

    HiddenLayers(Sizes sizes) {
        this.sizes = sizes;
        scales = new Moments[sizes.inputs];
        Arrays.setAll(scales, input -> new Moments());
        centres = new float[Sizes.UNITS * sizes.dimensions];
        units = new RadialLayer(sizes.dimensions, Sizes.UNITS);
        means = new float[sizes.inputs];
        perDeviation = means.clone();
        farthest = means.clone();
        lows = means.clone();
        perRange = means.clone();
        point = new float[sizes.dimensions];
        firing = new float[Sizes.UNITS];
    }

    /** Puts the {@link #scales} to use. An input that has never moved gives no features. */
    void rescale() {
        for (int i = 0; i < scales.length; i++) {
            Moments scale = scales[i];
            double deviation = scale.deviation() > Float.MIN_NORMAL ? scale.deviation() : 0;
            double low = Math.max(scale.least(), scale.mean() - COVERED * deviation);
            double high = Math.min(scale.most(), scale.mean() + COVERED * deviation);
            means[i] = (float) scale.mean();
            perDeviation[i] = deviation > 0 ? (float) (1 / deviation) : 0;
            farthest[i] = (float) ((1 + WildValues.MARGIN) * (scale.most() - scale.least()) * perDeviation[i]);
            lows[i] = (float) low;
            perRange[i] = deviation > 0 ? (float) (1 / (high - low)) : 0;
        }
    }

    void placeUnits(float newWidth, float newReach) {
        width = newWidth;
        reach = Math.max(LEAST_REACH, newReach);
        units.place(centres, width);
    }

    /** An input's value in deviations from its mean, and 0 for NaN. */
    float standard(int input, float value) {
        float z = (value - means[input]) * perDeviation[input];
        float most = farthest[input];
        return z > most ? most : z < -most ? -most : Float.isNaN(z) ? 0 : z;
    }

    /** Whether an input lies under its triangles, or has none. */
    boolean covers(int input, float value) {
        float share = (value - lows[input]) * perRange[input];
        return perRange[input] == 0 || (share >= 0 && share <= 1 + Math.ulp(1f));
    }

    /** Where a row lies among the units. The array is used again. */
    float[] point(float[] row) {
        for (int i = 0; i < sizes.inputs; i++) {
            point[i] = standard(i, row[i]);
        }
        if (point.length > sizes.inputs) {
            // The day as a closed path, on which no hour is far from the next.
            float day = row[sizes.time];
            point[sizes.inputs] = Float.isNaN(day) ? 0 : wave(day);
            point[sizes.inputs + 1] = Float.isNaN(day) ? 0 : wave(day + 0.25f);
            point[sizes.inputs + 2] = 2 * row[sizes.time + 1];
        }
        return point;
    }

    /** A sine's shape in two parabolas. */
    private static float wave(float turns) {
        float x = 2 * (turns - (int) turns) - 1;
        return 4 * x * (1 - Math.abs(x));
    }

    /** From the nearest unit, where 1 is as far as any example lay. */
    double remoteness(float[] row) {
        units.measure(point(row), firing);
        float nearest = firing[0];
        for (float distance : firing) {
            nearest = distance < nearest ? distance : nearest;
        }
        return Math.sqrt(nearest / reach);
    }

    void expand(float[] row, SparseFeatures phi) {
        phi.count = 0;
        phi.add(0, 1);
        if (sizes.firstLinear > 1) {
            addClock(row[sizes.time], row[sizes.time + 1], phi);
        }
        for (int k = 0; k < sizes.firstCurve - sizes.firstLinear; ) {
            for (int i = 0; i < sizes.inputs; i++, k++) {
                phi.add(sizes.firstLinear + k, standard(i, row[k]));
            }
        }
        int place = sizes.firstCurve;
        for (int copy : sizes.curved) {
            for (int i = 0; i < sizes.inputs; i++, place += sizes.triangles) {
                addCurve(i, row[copy * sizes.inputs + i], place, phi);
            }
        }
        if (sizes.features > sizes.firstUnit) {
            addUnits(row, phi);
        }
    }

    /** An unknown time is any time of day alike. */
    private static void addClock(float day, float weekend, SparseFeatures phi) {
        if (Float.isNaN(day)) {
            for (int triangle = 0; triangle < Sizes.DAY_TRIANGLES; triangle++) {
                phi.add(1 + triangle, 1f / Sizes.DAY_TRIANGLES);
            }
            return;
        }
        int left = Triangle.left(day, Triangle.span(Sizes.DAY_TRIANGLES + 1));
        float rise = Triangle.rise(day, Sizes.DAY_TRIANGLES + 1, left);
        int right = (left + 1) % Sizes.DAY_TRIANGLES;
        phi.add(1 + left, 1 - rise);
        phi.add(1 + right, rise);
        phi.add(1 + Sizes.DAY_TRIANGLES + left, weekend * (1 - rise));
        phi.add(1 + Sizes.DAY_TRIANGLES + right, weekend * rise);
    }

    private void addCurve(int input, float value, int place, SparseFeatures phi) {
        if (perRange[input] > 0) {
            float share = ((Float.isNaN(value) ? means[input] : value) - lows[input]) * perRange[input];
            float x = share > 1 ? 1 : share > 0 ? share : 0;
            int left = Triangle.left(x, Triangle.span(sizes.triangles));
            float rise = Triangle.rise(x, sizes.triangles, left);
            phi.add(place + left, 1 - rise);
            phi.add(place + left + 1, rise);
        }
    }

    private void addUnits(float[] row, SparseFeatures phi) {
        units.activate(point(row), firing, 1);
        for (int l = 0; l < firing.length; l++) {
            float x = firing[l] > FAINT ? (firing[l] - FAINT) / (1 - FAINT) : 0;
            int left = Triangle.left(x, Triangle.span(Sizes.UNIT_TRIANGLES));
            float rise = Triangle.rise(x, Sizes.UNIT_TRIANGLES, left);
            int place = sizes.firstUnit + l * (Sizes.UNIT_TRIANGLES - 1) + left;
            if (left > 0) {
                phi.add(place - 1, 1 - rise);
            }
            phi.add(place, rise);
        }
    }

    void copy(HiddenLayers other) {
        for (int i = 0; i < scales.length; i++) {
            scales[i].copy(other.scales[i]);
        }
        System.arraycopy(other.centres, 0, centres, 0, centres.length);
        rescale();
        placeUnits(other.width, other.reach);
    }

    void exchange(State state) {
        for (Moments scale : scales) {
            scale.exchange(state);
        }
        state.exchange(centres);
        width = state.exchange(width);
        reach = state.exchange(reach);
        if (state.restores()) {
            rescale();
            placeUnits(width, reach);
        }
    }
}
