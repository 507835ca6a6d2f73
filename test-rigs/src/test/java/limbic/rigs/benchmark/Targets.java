package limbic.rigs.benchmark;

import java.util.Map;
import limbic.firmware.text.Words;
import limbic.tools.show.TextTable;

/** The table of figures beside their targets, which remembers the misses. Unless it says otherwise, C2 is judged. */
final class Targets {
    private final TextTable table = new TextTable("Figure", "C2", "C1", "Target", "Result");
    private int misses;

    void atLeast(String figure, Map<Jit, Double> values, double least) {
        add(figure, values, "at least " + Words.number(least), values.get(Jit.C2) >= least);
    }

    void atMost(String figure, Map<Jit, Double> values, double most) {
        add(figure, values, "at most " + Words.number(most), values.get(Jit.C2) <= most);
    }

    void atMostUnderBoth(String figure, Map<Jit, Double> values, double most) {
        add(
                figure,
                values,
                "at most " + Words.number(most),
                values.values().stream().allMatch(value -> value <= most));
    }

    void withoutTarget(String figure, Map<Jit, Double> values) {
        table.add(figure, cell(values, Jit.C2), cell(values, Jit.C1), "none", "");
    }

    private void add(String figure, Map<Jit, Double> values, String target, boolean met) {
        table.add(figure, cell(values, Jit.C2), cell(values, Jit.C1), target, met ? "met" : "MISSED");
        misses += met ? 0 : 1;
    }

    private static String cell(Map<Jit, Double> values, Jit jit) {
        return values.containsKey(jit) ? Figures.rounded(values.get(jit)) : "-";
    }

    int misses() {
        return misses;
    }

    @Override
    public String toString() {
        return table.toString();
    }
}
