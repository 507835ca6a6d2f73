package limbic.firmware.forecast.model;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import limbic.firmware.learn.Learner;
import limbic.firmware.learn.Range;
import limbic.firmware.learn.State;
import limbic.firmware.text.InputException;

/** A model that is a {@link Learner} over lagged values. */
public final class LagModel implements Model {
    /** Makes the learner for one step of the horizon. */
    interface Recipe {
        Learner learner(Settings settings, int inputs, int outputs);
    }

    static final Setting NO_CALENDAR = Setting.choice("calendar", "none", "day", "week");

    /** For a model that cannot answer below zero. */
    static final Setting LEVEL_ONLY = Setting.choice("learn", "level");

    private final String id;
    private final List<Setting> settings;
    private final Predicate<Settings> batch;
    private final Recipe recipe;

    /** {@code own} may repeat a common setting, to give it another default. */
    LagModel(String id, List<Setting> own, Predicate<Settings> batch, Recipe recipe) {
        this.batch = batch;
        this.id = id;
        this.recipe = recipe;
        Map<String, Setting> all = new LinkedHashMap<>();
        Stream.of(common(), Bounds.SETTINGS.stream(), own.stream())
                .flatMap(some -> some)
                .forEach(setting -> all.put(setting.name(), setting));
        settings = List.copyOf(all.values());
    }

    private static Stream<Setting> common() {
        return Stream.of(
                Setting.lags("lags", "4"),
                Setting.lags("input_lags", "1"),
                Setting.choice("calendar", "week", "day", "none"),
                Setting.choice("learn", "change", "level"));
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public List<Setting> settings() {
        return settings;
    }

    @Override
    public boolean needsFit(Settings chosen) {
        return batch.test(chosen);
    }

    @Override
    public Forecaster create(Shape shape, Settings chosen) {
        if (needsFit(chosen)) {
            return restore(shape, chosen);
        }
        Range[] ranges = new Range[shape.signals()];
        Arrays.setAll(ranges, signal -> signal < shape.targets() ? Bounds.range(chosen) : Range.learned());
        LagFeatures features = new LagFeatures(shape, chosen, ranges);
        return new LagForecaster(shape, features, learners(shape, chosen, features.size()), LagForecaster.UNFITTED);
    }

    private Forecaster restore(Shape shape, Settings chosen) {
        if (chosen.fitted().isEmpty()) {
            throw new InputException(
                    "model " + id + " is trained in batch: make a file with 'limbic fit', and name it in model_file");
        }
        Fitted fitted = chosen.fitted().get();
        fitted.requireToCover(shape);
        LagFeatures features = new LagFeatures(shape, chosen, Fitted.ranges(fitted.bounds()));
        boolean blank = fitted.learners().length == 0;
        if (!blank && features.size() != fitted.coverage().features()) {
            throw new InputException("the model was fitted " + (shape.seasonSteps() == 0 ? "with" : "without")
                    + " a calendar: fit it again");
        }
        Learner[] learners = learners(shape, chosen, features.size());
        State state = State.restoringFrom(ByteBuffer.wrap(fitted.learners()));
        for (int h = 0; h < learners.length && !blank; h++) {
            learners[h].exchange(state);
        }
        return new LagForecaster(shape, features, learners, fitted.quietSteps());
    }

    private Learner[] learners(Shape shape, Settings chosen, int inputs) {
        Learner[] learners = new Learner[shape.horizon()];
        Arrays.setAll(learners, ahead -> learner(chosen, inputs, shape.targets()));
        return learners;
    }

    /** An untrained learner. */
    public Learner learner(Settings chosen, int inputs, int outputs) {
        try {
            return recipe.learner(chosen, inputs, outputs);
        } catch (IllegalArgumentException e) {
            throw new InputException("model " + id + ": " + e.getMessage());
        }
    }
}
