package limbic.hal.device;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class ExcursionsTest {
    @Property(seed = "1")
    void howeverManyReadingsComeTheirExtremesAndTheirTimeAreKept(
            @ForAll @Size(min = 1, max = 200) List<@IntRange(min = -99, max = 99) Integer> values) {
        Excursions excursions = new Excursions();
        values.forEach(value -> excursions.add(value, 7));
        assertThat(IntStream.range(0, excursions.size())
                        .mapToDouble(excursions::low)
                        .min())
                .hasValue(Collections.min(values));
        assertThat(IntStream.range(0, excursions.size())
                        .mapToDouble(excursions::high)
                        .max())
                .hasValue(Collections.max(values));
        assertThat(IntStream.range(0, excursions.size())
                        .mapToLong(excursions::nanos)
                        .sum())
                .isEqualTo(7L * values.size());
    }
}
