package limbic.tools.replay;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An unbroken stretch of alarm in a detection, and what each column was blamed for in it. */
public final class Episode {
    /** A column's rows. The kind and the reason are those at its peak. */
    public record Blame(
            String column,
            long firstMillis,
            long rows,
            boolean announced,
            boolean lasting,
            double peak,
            String reason) {}

    private final long firstMillis;
    private final Map<String, Blame> blames = new LinkedHashMap<>();
    private long lastMillis;

    Episode(long firstMillis) {
        this.firstMillis = firstMillis;
    }

    /** Takes the blame of one row. */
    void add(Blame row) {
        lastMillis = row.firstMillis;
        blames.merge(row.column, row, (sum, next) -> {
            Blame highest = next.peak > sum.peak ? next : sum;
            return new Blame(
                    sum.column,
                    sum.firstMillis,
                    sum.rows + 1,
                    sum.announced || next.announced,
                    highest.lasting,
                    highest.peak,
                    highest.reason);
        });
    }

    public long firstMillis() {
        return firstMillis;
    }

    public long lastMillis() {
        return lastMillis;
    }

    public long rows() {
        return blames.values().stream().mapToLong(Blame::rows).sum();
    }

    /** The column that was blamed in the most rows. */
    public Blame main() {
        return Collections.max(
                blames.values(), Comparator.comparingLong(Blame::rows).thenComparingDouble(Blame::peak));
    }

    /** The first that was blamed in a tenth of its rows. The blame often wavers as a fault begins. */
    Blame onset() {
        return blames.values().stream()
                .filter(blame -> 10 * blame.rows >= rows())
                .findFirst()
                .orElse(main());
    }

    /** The others for which a board would have asked for attention, or that scored higher. */
    public List<Blame> others() {
        Blame main = main();
        return blames.values().stream()
                .filter(other -> !other.equals(main) && (other.announced || other.peak > main.peak))
                .toList();
    }
}
