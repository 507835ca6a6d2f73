package limbic.rigs.released;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import limbic.rigs.Child;
import limbic.rigs.Mosquitto;
import limbic.rigs.Project;
import limbic.rigs.Result;
import limbic.tools.cli.Limbic;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The commands, their flags, and the keys, columns and topics of what they put out. */
final class CommandSurface {
    private static final String CONFIG = """
            board = { hardware = "simulated", sample_period = "20ms", clock = "trusted", socket = "run/control" }
            device.adc = { type = "ads1115" }
            sensor.power = { device = "adc", channel = 0, scale = 3000, unit = "W", simulate = 2000 }
            sensor.fridge = { device = "adc", channel = 1, scale = 3000, unit = "W", simulate = 100 }
            forecast.load = { target = ["power", "fridge"], step = "100ms", horizon = 5 }
            forecast.day = { target = "power", step = "1h", horizon = 24 }
            alarm.high = { type = "limit", sensor = "power", above = 1000, output = "relay" }
            alarm.tariff = { type = "demand", sensor = "power", above = 9000 }
            output.relay = { pin = 17 }
            mqtt = { id = "b", publish_period = "100ms", commands = true, url = "%s" }
            """;

    private final Surface surface;
    private final Path folder;

    CommandSurface(Surface surface, Path folder) {
        this.surface = surface;
        this.folder = folder;
    }

    void addFlags() {
        for (CommandLine command :
                new CommandLine(Limbic.class).getSubcommands().values()) {
            CommandSpec spec = command.getCommandSpec();
            List<String> words = new ArrayList<>();
            spec.optionsMap()
                    .forEach((flag, option) -> words.add(
                            flag + (option.arity().min() > 0 ? "=" : "") + (option.required() ? " (required)" : "")));
            words.add(spec.positionalParameters().stream()
                            .filter(PositionalParamSpec::required)
                            .count() + " required arguments");
            surface.add("command " + spec.name(), words);
        }
    }

    void addResults() throws IOException {
        StringBuilder rows = new StringBuilder("time,power,outdoor\n");
        for (int hour = 0; hour < 24 * 40; hour++) {
            rows.append(Instant.ofEpochSecond(3600L * (480_000 + hour)) + "," + (hour % 24 + hour % 7) + "," + hour % 5
                    + "\n");
        }
        Path data = Files.writeString(folder.resolve("data.csv"), rows);
        Path out = folder.resolve("out.csv");
        addJson("replay", data, "--target=power", "--horizon=2", "--quantiles=0.1,0.9", "--out", out);
        surface.add("columns of replay", columns(out));
        Result.of("detect", data, "--learn=500", "--out", out).ok();
        surface.add("columns of detect", columns(out));
        surface.add(
                "templates of init",
                Stream.of("home", "plant", "simulated")
                        .filter(name -> Result.of("init", name).status() == 0)
                        .toList());
        surface.add("exit code of bad usage", List.of("" + Result.of("replay").status()));
        Path config = Files.writeString(folder.resolve("backtest.toml"), """
                board = { zone = "UTC", sample_period = "1m" }
                device.adc.type = "ads1115"
                sensor.power = { device = "adc", channel = 0 }
                forecast.load = { target = "power", step = "1h" }
                alarm.ahead = { type = "forecast", forecast = "load", above = 20 }
                alarm.tariff = { type = "demand", sensor = "power", above = 20, output = "relay" }
                output.relay.pin = 17
                """);
        addJson("backtest", config, data, "--out", out);
        surface.add("columns of backtest", columns(out));
        addJson("compare", data, "--target=power");
        addJson("papers", "--data", folder);
        addJson("bench", "--for=100ms");
    }

    private static List<String> columns(Path file) throws IOException {
        return List.of(Files.readAllLines(file).get(0).split(","));
    }

    private void addJson(String command, Object... arguments) throws IOException {
        Object[] words = Stream.concat(Stream.of(command, "--json"), Stream.of(arguments))
                .toArray();
        surface.addKeys("json of " + command, JSON.std.anyFrom(Result.of(words).ok()));
    }

    void addWhatARunningBoardSays() throws Exception {
        try (Mosquitto broker = new Mosquitto(folder, "");
                Child board = new Child(Project.launcher(
                        "run", Files.writeString(folder.resolve("c.toml"), CONFIG.formatted(broker.url()))))) {
            board.awaitLog("MQTT: connected");
            Project.await("an alarm and a forecast", () -> {
                Map<String, String> retained = broker.retained();
                return "ON".equals(retained.get("limbic/b/alarm_high"))
                        && retained.keySet().stream()
                                        .filter(topic -> topic.startsWith("limbic/b/forecast_load")
                                                && retained.get(topic).contains("\"band\""))
                                        .count()
                                == 2;
            });
            addJson("status", "--socket", folder.resolve("run/control"));
            for (Map.Entry<String, String> message : broker.retained().entrySet()) {
                addMessage(message.getKey(), message.getValue());
            }
        }
    }

    private void addMessage(String topic, String payload) throws IOException {
        surface.add("mqtt topics", List.of(topic));
        if (payload.startsWith("{")) {
            surface.addKeys("json on " + topic, JSON.std.anyFrom(payload));
        }
        if (topic.endsWith("/availability")) {
            surface.add("mqtt availability", List.of(payload));
        }
        Pattern.compile("\"(command_topic|unique_id|default_entity_id)\":\"([^\"]*)\"")
                .matcher(payload)
                .results()
                .forEach(found -> surface.add("mqtt " + found.group(1), List.of(found.group(2))));
    }
}
