package limbic.firmware.learn.soft;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import limbic.firmware.learn.linear.Cholesky;
import limbic.firmware.learn.linear.Job;
import limbic.firmware.learn.linear.Job.Stage;

/** Decides when to fit again and when to place the hidden layers anew. It works on drafts, and swaps them in whole. */
final class Trainer {
    /** A fit is due when this share of a target's examples wait, or else so many. */
    private static final double WAITING_SHARE = 0.03;

    private static final int MOST_WAITING = 128;

    /** The layers are placed anew when a target's examples have grown by this factor. */
    private static final double GROWTH = 2;

    /** Or when so many examples were unfamiliar, of which each familiar one takes back a share. */
    private static final double UNFAMILIAR = 128;

    private static final double FAMILIAR_SHARE = 0.1;

    private final Target[] targets;
    private final Fitting[] fittings;
    private final long[] placedAt;
    private final Job job;
    private final HiddenLayers draft;
    private final Correlations draftCorrelations;
    private final HiddenLayers layers;
    private final Correlations correlations;
    private boolean placing;
    private boolean hasSums;
    private double unfamiliar;

    Trainer(Target[] targets, HiddenLayers layers, Correlations correlations) {
        this.targets = targets;
        this.layers = layers;
        this.correlations = correlations;
        Sizes sizes = layers.sizes;
        draft = new HiddenLayers(sizes);
        draftCorrelations = new Correlations(sizes.inputs);
        Cholesky solver = new Cholesky(sizes.features);
        fittings = Stream.of(targets)
                .map(target -> new Fitting(target, draft, solver))
                .toArray(Fitting[]::new);
        placedAt = new long[targets.length];

        List<Stage> stages = new ArrayList<>();
        new Placement(draft, draftCorrelations)
                .stages(Stream.of(targets).map(target -> target.examples).toList())
                .forEach(stage -> stages.add(stage.onlyIf(() -> placing)));
        for (Fitting fitting : fittings) {
            fitting.restart().forEach(stage -> stages.add(stage.onlyIf(() -> placing)));
            stages.addAll(fitting.update());
        }
        stages.add(Stage.once(sizes.features * targets.length, this::publish));
        job = new Job(stages);
    }

    void noteExample(boolean isUnfamiliar) {
        unfamiliar = Math.max(0, unfamiliar + (isUnfamiliar ? 1 : -FAMILIAR_SHARE));
    }

    void work(long budget) {
        if (!job.isRunning()) {
            startIfDue();
        }
        job.work(budget);
    }

    private void startIfDue() {
        boolean due = false;
        boolean grown = !hasSums;
        for (int t = 0; t < targets.length; t++) {
            double count = (double) targets[t].examples.count();
            if (targets[t].canBeFitted()) {
                due |= fittings[t].backlog() >= Math.min(WAITING_SHARE * count, MOST_WAITING);
                grown |= count >= GROWTH * (double) placedAt[t] || unfamiliar >= Math.min(UNFAMILIAR, 1 + count / 10);
            }
        }
        if (due) {
            placing = grown;
            for (int t = 0; t < targets.length; t++) {
                fittings[t].begin(placing);
                placedAt[t] = placing && targets[t].canBeFitted() ? targets[t].examples.count() : placedAt[t];
            }
            job.start();
        }
    }

    private void publish() {
        if (placing) {
            layers.copy(draft);
            correlations.copy(draftCorrelations);
            unfamiliar = 0;
            hasSums = true;
        }
        for (Fitting fitting : fittings) {
            fitting.publish();
        }
    }

    /** The sums are not stored, since they follow from the examples. */
    void forgetSums() {
        job.stop();
        hasSums = false;
    }
}
