package limbic.tools.backtest;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.meter.Counting;
import limbic.tools.series.HeldColumn;
import limbic.tools.series.Recording;
import limbic.tools.series.Spacing;
import limbic.tools.sim.Signal;

/** A recording as named signals, each the sum of some of its columns. It is read once, from its beginning on. */
public final class FileSignals implements Closeable {
    /** A column's part in the signal of a sensor, or of an output's load. */
    public record Term(String name, String column, double factor, Counting counting) {}

    private final Recording recording;
    private final List<Term> terms;
    private final List<HeldColumn> columns = new ArrayList<>();

    public FileSignals(Recording recording, List<Term> terms) throws IOException {
        this.recording = recording;
        this.terms = List.copyOf(terms);
        for (Term term : terms) {
            columns.add(recording.held(recording.columns().indexOf(term.column()), term.counting()));
        }
    }

    /** The name of the term that gives a signal known ahead, which is read before its time, unlike a sensor's. */
    public static String ahead(String signal) {
        return signal + "\tahead";
    }

    public Recording recording() {
        return recording;
    }

    List<Term> terms() {
        return terms.stream().filter(term -> !term.name().endsWith(ahead(""))).toList();
    }

    long endMillis() {
        return recording.endMillis(
                terms.stream().anyMatch(term -> term.counting().counts()));
    }

    boolean has(String name) {
        return places(name).findAny().isPresent();
    }

    /** Without a column, it is missing throughout. */
    Signal signal(String name) {
        int[] places = places(name).toArray();
        return epochMillis -> {
            double sum = places.length == 0 ? Double.NaN : 0;
            for (int place : places) {
                sum += terms.get(place).factor() * columns.get(place).at(epochMillis);
            }
            return sum;
        };
    }

    Stream<Spacing> spacingsOf(String name) {
        return places(name)
                .mapToObj(place -> recording.spacing(
                        recording.columns().indexOf(terms.get(place).column())));
    }

    /** So far, in the worst of its columns. */
    long outageMillis(String name) {
        return places(name)
                .mapToLong(place -> columns.get(place).outageMillis())
                .max()
                .orElse(0);
    }

    private IntStream places(String name) {
        return IntStream.range(0, terms.size())
                .filter(place -> terms.get(place).name().equals(name));
    }

    @Override
    public void close() throws IOException {
        HeldColumn.close(columns);
    }
}
