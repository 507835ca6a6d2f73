package limbic.tools.cli;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.time.LocalTime;
import java.util.List;
import limbic.firmware.alarm.AlarmSpec;
import limbic.firmware.config.Config;
import limbic.firmware.config.HiddenLimits;
import limbic.firmware.config.NotifierSpec;
import limbic.firmware.config.WebSpec;
import limbic.firmware.control.ButtonSpec;
import limbic.firmware.control.LoadSpec;
import limbic.firmware.control.OutputSpec;
import limbic.firmware.device.HeaderPort;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.forecast.ForecastSpec;
import limbic.firmware.journal.History;
import limbic.firmware.journal.JournalFiles;
import limbic.firmware.link.notify.Sender;
import limbic.firmware.link.web.Web;
import limbic.firmware.loop.HeapCheck;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.tools.show.Footprint;
import limbic.tools.show.TextTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description = "Validates a configuration, and prints its wiring and the memory that it will take.")
final class CheckCommand extends BaseCommand {
    @Parameters(paramLabel = "CONFIG", description = "The TOML file.")
    Path file;

    @Override
    void run() {
        Config config = Configs.read(file);
        Pipeline pipeline = Pipeline.of(config);
        int stateBytes = HeapCheck.rehearseRestart(config, pipeline);
        out().printf(
                        "%s is valid: %s board, a sample every %s, time zone %s.%n",
                        file,
                        config.board().simulated() ? "a simulated" : "a real",
                        Durations.format(config.board().periodMillis()),
                        config.board().zone());
        for (TextTable table :
                List.of(sensors(config), forecasts(config, pipeline), alarms(config), loads(config), outputs(config))) {
            if (table.rows().size() > 1) {
                out().printf("%n%s%n", table);
            }
        }

        out().printf(
                        "%nMemory, fixed at start-up: %s, beside the JVM's own.%n",
                        Footprint.format(Footprint.bytes(pipeline) + stateBytes));
        out().printf(
                        "State: %s, saved every %s in %s.%n",
                        Footprint.format(stateBytes),
                        Durations.format(config.state().periodMillis(stateBytes)),
                        config.state().folder());
        out().printf(
                        "Journal: up to %s. History: %s.%n",
                        megabytes(JournalFiles.MOST_BYTES),
                        config.state().recordBytes() == 0
                                ? "none"
                                : "up to " + megabytes(config.state().recordBytes()) + ", about "
                                        + Words.count(History.days(config), "day"));
        config.messaging().notifiers().forEach(this::describe);
        config.feeds()
                .forEach(feed -> out().printf(
                                "Known ahead: %s, from %s every %s.%n",
                                feed.name(), feed.host(), Durations.format(feed.periodMillis())));
        Web.wanted(config.web()).ifPresent(this::describe);
        config.mqtt().ifPresent(mqtt -> out().printf("MQTT: %s, under limbic/%s/.%n", mqtt.broker(), mqtt.id()));
        HiddenLimits.describe(config).forEach(line -> err().println("Warning: " + line + "."));
        LoadCautions.of(config).forEach(caution -> err().println("Warning: " + caution + "."));
        Cautions.of(config, HeaderPort.ofThisMachine()).forEach(caution -> err().println("Warning: " + caution + "."));
    }

    private static String megabytes(long bytes) {
        return Words.number((double) bytes / 1e6, "MB");
    }

    private void describe(NotifierSpec notifier) {
        out().printf("Notify: %s, by %s.%n", notifier.name(), Words.of(notifier.type()));
        try {
            new Sender(notifier).authorization();
        } catch (InputException e) {
            err().println("Warning: notify " + notifier.name() + " cannot log in: " + e.getMessage());
        }
    }

    private void describe(WebSpec web) {
        String lock = web.password().isPresent() ? "with" : "without";
        Web.caution(web)
                .ifPresentOrElse(
                        line -> err().println("Warning: " + Words.printable(line)),
                        () -> out().printf("Web: http://%s/, %s a password.%n", web.address(), lock));
    }

    private static TextTable sensors(Config config) {
        TextTable table = new TextTable("Sensor", "Unit", "Wiring");
        for (int s = 0; s < config.sensors().size(); s++) {
            table.add(config.sensors().get(s).name(), config.sensors().get(s).unit(), config.wiringOf(s));
        }
        return table;
    }

    private static TextTable forecasts(Config config, Pipeline pipeline) {
        TextTable table = new TextTable("Forecast", "Of", "Model", "Horizon", "Memory");
        for (Forecast forecast : pipeline.forecasts()) {
            ForecastSpec spec = forecast.spec();
            table.add(
                    spec.name(),
                    Words.list(spec.targets().stream()
                            .map(target -> config.sensors().get(target).name())
                            .toList()),
                    spec.settings().model().id(),
                    Words.count(spec.horizon(), "step") + " of " + Durations.format(spec.stepMillis()),
                    Footprint.format(Footprint.bytes(forecast)));
        }
        return table;
    }

    private static TextTable alarms(Config config) {
        TextTable table = new TextTable("Alarm", "Raised when", "Output");
        for (AlarmSpec alarm : config.alarms()) {
            table.add(
                    alarm.name(),
                    alarm.trigger().describe(config.sensors())
                            + alarm.arming().describe(config.sensors())
                            + (alarm.onDelayMillis() > 0 ? ", for " + Durations.format(alarm.onDelayMillis()) : ""),
                    config.outputsOf(alarm).isEmpty()
                            ? "none"
                            : config.outputsOf(alarm).stream()
                                    .map(output -> (alarm.drives(output) ? "" : "sheds ")
                                            + config.outputs().get(output).name())
                                    .collect(joining(", ")));
        }
        return table;
    }

    private static TextTable loads(Config config) {
        TextTable table = new TextTable("Load", "Power", "Needs", "Output");
        for (LoadSpec load : config.loads()) {
            LoadSpec.Need need = load.need();
            String time = need.sensor().isPresent()
                    ? "what " + config.sensors().get(need.sensor().getAsInt()).name() + " says"
                    : need.millis() == 0 ? "" : Durations.format(need.millis());
            table.add(
                    load.name(),
                    Words.number(load.power() * config.tariff().orElseThrow().kilowattsPerUnit(), "kW"),
                    time.isEmpty()
                            ? "nothing"
                            : time + " by " + LocalTime.ofSecondOfDay(load.byMillis() / Durations.SECOND),
                    config.outputs().get(load.output()).name());
        }
        return table;
    }

    private static TextTable outputs(Config config) {
        TextTable table = new TextTable("Output or button", "Where", "On is", "When stopped");
        for (OutputSpec output : config.outputs()) {
            table.add(
                    output.name(),
                    output.describe(),
                    !output.isAPin() ? "-" : output.activeHigh() ? "high" : "low",
                    output.safeOn() ? "on" : "off");
        }
        for (ButtonSpec button : config.buttons()) {
            table.add(button.name(), "GPIO " + button.pin(), button.activeHigh() ? "high" : "low", "-");
        }
        return table;
    }
}
