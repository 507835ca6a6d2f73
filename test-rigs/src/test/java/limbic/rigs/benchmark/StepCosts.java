package limbic.rigs.benchmark;

import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import limbic.tools.show.TextTable;

/** The cost of a step: beside the peers', and as the work grows. */
final class StepCosts {
    private static final List<Job> MOA = List.of(Job.MOA_SGD, Job.MOA_ADAGRAD, Job.MOA_PERCEPTRON, Job.MOA_TREE);
    private static final List<Duel.Entry> USUAL_SIZES = List.of(
            new Duel.Entry(Job.BY_HORIZON, 24),
            new Duel.Entry(Job.BY_INPUTS, 1),
            new Duel.Entry(Job.NEO_FUZZY_BY_INPUTS, 4),
            new Duel.Entry(Job.LEAST_SQUARES_BY_INPUTS, 4),
            new Duel.Entry(Job.BY_RULES, 20),
            new Duel.Entry(Job.BY_CHANNELS, 8));

    private final Effort effort;
    private final Map<Job, Map<Jit, Duel.Side>> costs = new EnumMap<>(Job.class);

    StepCosts(Effort effort) {
        this.effort = effort;
    }

    void compare(Targets targets) throws Exception {
        targets.atLeast("auto: times faster than RCFCaster", ratios(Job.AUTO, Job.RCF_CASTER), 800);
        targets.atLeast("Anomaly step: times faster than the forest", ratios(Job.ANOMALY, Job.FOREST), 40);
        Map<Jit, Double> least = new EnumMap<>(Jit.class);
        for (Job peer : MOA) {
            ratios(Job.NEO_FUZZY, peer).forEach((jit, ratio) -> least.merge(jit, ratio, Math::min));
        }
        targets.withoutTarget("Neo-fuzzy step, gradient rule: times faster than MOA's fastest", least);
        Job best = Collections.min(MOA, Comparator.comparingDouble(Job::error));
        targets.withoutTarget(
                "Neo-fuzzy step, default rule: times faster than " + best.title + ", MOA's most accurate",
                ratios(Job.LEAST_SQUARES, best));
        targets.withoutTarget("Its RMSE: times that one's", Map.of(Jit.C2, Job.LEAST_SQUARES.error() / best.error()));
        targets.atLeast("AMHNFS step: times faster than plain doubles", ratios(Job.AMHNFS, Job.PLAIN_AMHNFS), 5);
        targets.atMost("AMHNFS step: times plain C's", ratios(Job.AMHNFS_IN_C, Job.AMHNFS), 1.5);
        compareEstimates(targets);
    }

    private void compareEstimates(Targets targets) throws Exception {
        targets.atLeast("Estimate: times faster than MOA's forest", ratios(Job.ESTIMATE, Job.MOA_FOREST), 10);
        targets.atMost(
                "Its RMSE: times the forest's", Map.of(Jit.C2, Job.ESTIMATE.error() / Job.MOA_FOREST.error()), 1);
        targets.atMost("Bytes that 15,039 of its steps allocate", Map.of(Jit.C2, SoftSensors.allocatedBytes()), 0);
        targets.atMost("Its state, in MiB", Map.of(Jit.C2, SoftSensors.stateMebibytes(SoftSensors.INPUTS)), 1);
        targets.withoutTarget("Its memory, in MiB", Map.of(Jit.C2, SoftSensors.mebibytes(SoftSensors.INPUTS)));
        targets.withoutTarget("With 90 inputs: times the cost of a step", ratios(Job.ESTIMATE, Job.WIDE_ESTIMATE));
        targets.withoutTarget(
                "With 90 inputs: its memory, in MiB", Map.of(Jit.C2, SoftSensors.mebibytes(10 * SoftSensors.INPUTS)));
    }

    private Map<Jit, Double> ratios(Job first, Job second) throws Exception {
        Benchmarks.announce(first.title + " beside " + second.title);
        return Jit.each(jit -> {
            Duel duel = Duel.of(new Duel.Entry(first, 0), new Duel.Entry(second, 0), jit, effort);
            costs.computeIfAbsent(first, job -> new EnumMap<>(Jit.class)).putIfAbsent(jit, duel.first());
            costs.computeIfAbsent(second, job -> new EnumMap<>(Jit.class)).putIfAbsent(jit, duel.second());
            return duel.secondOverFirst();
        });
    }

    /** Of the jobs that were compared. */
    TextTable costs(Map<Job, String> accuracies) {
        TextTable table = new TextTable("One step", "ns, C2", "ns, C1", "Bytes, C2", "Bytes, C1", "Accuracy");
        costs.forEach((job, sides) -> table.add(
                job.title,
                Figures.rounded(sides.get(Jit.C2).nanos()),
                Figures.rounded(sides.get(Jit.C1).nanos()),
                Figures.rounded(sides.get(Jit.C2).bytes()),
                Figures.rounded(sides.get(Jit.C1).bytes()),
                accuracies.get(job)));
        return table;
    }

    TextTable growth() throws Exception {
        TextTable table = new TextTable("Growth", "From", "To", "Times the cost, C2", "Times the cost, C1");
        for (Duel.Entry usual : USUAL_SIZES) {
            Benchmarks.announce(usual.job().title);
            for (int times : effort.growths()) {
                Duel.Entry grown = new Duel.Entry(usual.job(), times * usual.size());
                Map<Jit, Duel> duels = Jit.each(jit -> Duel.of(usual, grown, jit, effort));
                table.add(
                        usual.job().title,
                        Integer.toString(usual.size()),
                        Integer.toString(grown.size()),
                        Figures.rounded(duels.get(Jit.C2).secondOverFirst()),
                        Figures.rounded(duels.get(Jit.C1).secondOverFirst()));
            }
        }
        return table;
    }
}
