package limbic.rigs.benchmark;

import java.util.EnumMap;
import java.util.Map;

/** The JVM's two compilers. A 32-bit board has only C1, and {@code limbic run} uses it everywhere. */
enum Jit {
    C2("-XX:TieredStopAtLevel=4"),
    C1("-XX:TieredStopAtLevel=1");

    interface Measurement<T> {
        T under(Jit jit) throws Exception;
    }

    final String flag;

    Jit(String flag) {
        this.flag = flag;
    }

    static <T> Map<Jit, T> each(Measurement<T> measurement) throws Exception {
        Map<Jit, T> results = new EnumMap<>(Jit.class);
        for (Jit jit : values()) {
            results.put(jit, measurement.under(jit));
        }
        return results;
    }
}
