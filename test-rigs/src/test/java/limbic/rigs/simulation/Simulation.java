package limbic.rigs.simulation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import limbic.firmware.loop.Firmware;
import limbic.hal.sim.SimulatedBoard;
import limbic.tools.rig.Observer;
import limbic.tools.rig.ScenarioReader;
import limbic.tools.rig.Trial;

/** Runs one made-up life through {@code limbic rig}'s own machinery, and holds every step of it to the manual. */
final class Simulation implements Observer {
    private final ManualModel manual;
    private Firmware running;
    private FirmwareSight sight;
    private long cycles;
    private long nowMillis;

    private Simulation(Life life) {
        manual = new ManualModel(life);
    }

    /** Returns what went wrong, if anything did, and then leaves in the folder a scenario that replays it. */
    static Optional<String> run(long seed, Path folder) throws IOException {
        Life life = Lives.of(seed);
        List<Path> files = new ArrayList<>();
        Files.createDirectories(folder);
        for (Setup setup : life.setups()) {
            files.add(Files.writeString(folder.resolve("setup-" + files.size() + ".toml"), setup.toml()));
        }
        Path scenario = Files.writeString(
                folder.resolve("scenario.toml"), life.toml(life.duration(), "pin = 16, stays = 'low'"));
        files.add(scenario);
        Simulation simulation = new Simulation(life);
        Trial trial;
        try {
            trial = Trial.observed(ScenarioReader.read(scenario), simulation);
        } catch (Violation violation) {
            long at = simulation.nowMillis;
            String between = ", between = ['" + at + "ms', '" + at + "ms']";
            String message = "seed " + seed + ", at " + at + " ms: " + violation.getMessage();
            Files.writeString(scenario, "# " + message + "\n" + life.toml(at + 1, violation.expectation + between));
            return Optional.of(message + "\n    ./limbic rig " + scenario);
        }
        if (simulation.nowMillis < life.duration() - life.setups().get(0).period()) {
            return Optional.of("seed " + seed + " ended early: " + trial.failures() + "\n    ./limbic rig " + scenario);
        }
        for (Path file : files) {
            Files.delete(file);
        }
        Files.delete(folder);
        return Optional.empty();
    }

    @Override
    public void see(long elapsedMillis, Firmware firmware, SimulatedBoard board) {
        nowMillis = elapsedMillis;
        boolean news = manual.passTo(elapsedMillis);
        boolean started = firmware != running;
        if (started) {
            running = firmware;
            cycles = 0;
            sight = new FirmwareSight(firmware, board);
        }
        boolean cycled = firmware.cycles() != cycles;
        cycles = firmware.cycles();
        if (!news && !started && !cycled) {
            manual.checkPins(sight);
            return;
        }
        sight.refresh();
        if (started) {
            manual.start(sight);
        }
        if (cycled) {
            manual.cycle(sight);
        }
        manual.checkAll(sight);
    }
}
