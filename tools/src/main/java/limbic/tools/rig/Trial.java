package limbic.tools.rig;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.hal.HardwareException;
import limbic.tools.sim.Chance;
import limbic.tools.sim.Signal;
import limbic.tools.sim.World;
import org.jspecify.annotations.Nullable;

/** One run of one scenario, and its result. */
public record Trial(Scenario scenario, Level level, List<String> failures, List<String> timeline, double seconds) {
    /** {@code port} leads to a board, for the serial level. Null starts a firmware here. */
    public static Trial run(Scenario scenario, Level level, @Nullable String port) {
        return run(scenario, level, port, List.of());
    }

    /** At the stepped level, with somebody looking on. */
    public static Trial observed(Scenario scenario, Observer observer) {
        return run(scenario, Level.STEPPED, null, List.of(observer));
    }

    private static Trial run(Scenario scenario, Level level, @Nullable String port, List<Observer> onlookers) {
        List<StatusCheck> checks =
                scenario.statusExpectations().stream().map(StatusCheck::new).toList();
        if (level != Level.STEPPED && !checks.isEmpty()) {
            throw new InputException(scenario.file() + ": reads and shows work only at the stepped level");
        }
        List<Observer> observers =
                Stream.concat(checks.stream(), onlookers.stream()).toList();
        long beganNanos = System.nanoTime();
        World world = World.of(scenario.seed(), scenario.config());
        List<Stimulus> stimuli = IntStream.range(0, scenario.signals().size())
                .mapToObj(s -> new Stimulus(
                        scenario.signals().get(s).apply(world), new Chance(scenario.seed() + 7919L * (s + 1))))
                .toList();
        Timeline timeline = new Timeline(scenario.config());
        List<String> failures = new ArrayList<>();
        try (Stage stage = stage(scenario, level, port, List.copyOf(stimuli), timeline, observers)) {
            for (Action action : scenario.actions()) {
                stage.runTo(action.atMillis());
                timeline.note(action.atMillis(), "-> " + action.description());
                action.effect().apply(stage, world, stimuli);
            }
            stage.runTo(scenario.durationMillis());
            scenario.expectations()
                    .forEach(expectation -> expectation.failure(timeline).ifPresent(failures::add));
            checks.forEach(check -> check.failure().ifPresent(failures::add));
            failures.addAll(stage.failures());
        } catch (IOException | HardwareException e) {
            failures.add(String.valueOf(e.getMessage()));
        }
        return new Trial(scenario, level, failures, timeline.lines(), (System.nanoTime() - beganNanos) / 1e9);
    }

    private static Stage stage(
            Scenario scenario,
            Level level,
            @Nullable String port,
            List<Signal> signals,
            Timeline timeline,
            List<Observer> observers)
            throws IOException, HardwareException {
        return switch (level) {
            case STEPPED -> new SteppedStage(scenario, signals, timeline, observers);
            case SERIAL -> new SerialStage(scenario, signals, timeline, port);
            case KERNEL -> new KernelStage(scenario, signals, timeline);
        };
    }

    public boolean passed() {
        return failures.isEmpty();
    }

    /** The failures, and the timeline that explains them. */
    public String explanation() {
        return Stream.of(
                        failures.stream().flatMap(String::lines),
                        Stream.of("Timeline, with seed " + scenario.seed() + ":"),
                        timeline.stream())
                .flatMap(lines -> lines)
                .map(Words::printable)
                .collect(joining("\n"));
    }
}
