package limbic.tools.rig;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import limbic.firmware.alarm.AlarmSpec;
import limbic.firmware.config.Config;
import limbic.firmware.config.ConfigReader;
import limbic.firmware.control.OutputSpec;
import limbic.firmware.device.DeviceSpec;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.text.Durations;
import limbic.firmware.toml.Section;
import limbic.firmware.toml.TomlFile;
import limbic.tools.sim.World;

/** Reads one {@code [[event]]}, which is an action and perhaps a second that undoes it. */
final class ActionReader {
    private static final List<String> KINDS = List.of(
            "set",
            "ramp",
            "noise",
            "stuck",
            "misread",
            "unplug",
            "bus-error",
            "clock-jump",
            "restart",
            "power-cut",
            "disk-fault",
            "edit",
            "ack",
            "shelve",
            "stick-fridge",
            "clog-pump");

    private final Config config;
    private final long startMillis;
    private final long durationMillis;

    ActionReader(Config config, long startMillis, long durationMillis) {
        this.config = config;
        this.startMillis = startMillis;
        this.durationMillis = durationMillis;
    }

    Stream<Action> read(Section event) {
        long at = event.millis("at", 0, durationMillis);
        String kind = event.choice("do", KINDS);
        return switch (kind) {
            case "set", "ramp", "noise", "stuck", "misread" -> onASensor(event, kind, at);
            case "unplug", "bus-error" -> onADevice(event, kind, at);
            case "clock-jump" -> Stream.of(clockJump(event, at));
            case "restart" -> Stream.of(new Action(at, kind, (stage, world, stimuli) -> stage.restart()));
            case "power-cut" ->
                Stream.of(
                        new Action(
                                at,
                                "power cut",
                                (stage, world, stimuli) -> stage.stepped(kind).cutPower()),
                        new Action(
                                event.millis("until", at, durationMillis, at),
                                "power returns",
                                (stage, world, stimuli) -> stage.stepped(kind).restorePower()));
            case "disk-fault" ->
                lasting(
                        event,
                        new Action(
                                at,
                                "disk fault",
                                (stage, world, stimuli) -> stage.stepped(kind).failDisk(1)),
                        (stage, world, stimuli) -> stage.stepped(kind).failDisk(-1));
            case "edit" -> edit(event, at).stream();
            case "ack", "shelve" -> Stream.of(onAnAlarm(event, kind, at));
            case "stick-fridge" ->
                Stream.of(new Action(
                        at, kind, (stage, world, stimuli) -> world.house().stickFridge(startMillis + at)));
            case "clog-pump" ->
                Stream.of(new Action(
                        at, kind, (stage, world, stimuli) -> world.pump().clog(startMillis + at)));
            default -> {
                event.keys();
                yield Stream.empty();
            }
        };
    }

    private Stream<Action> onASensor(Section event, String kind, long at) {
        int sensor = event.reference(
                "sensor",
                "sensor",
                config.sensors().stream().map(SensorSpec::name).toList());
        if (sensor != Section.UNRESOLVED && config.sensors().get(sensor).isDerived()) {
            event.problem("sensor", "this sensor is made of others: change one of those");
        }
        Consumer<Stimulus> change = kind.equals("misread") ? misreading(event, sensor) : change(event, kind, at);
        String amount =
                (kind.equals("misread") && event.has("by")) ? "by " + event.asText("by") : event.asText("value");
        Action action = new Action(
                at,
                (kind + " " + event.asText("sensor") + " " + amount).strip(),
                (stage, world, stimuli) -> change.accept(stimuli.get(sensor)));
        return lasting(
                event, action, (stage, world, stimuli) -> stimuli.get(sensor).undo(event));
    }

    private Consumer<Stimulus> change(Section event, String kind, long at) {
        double value = kind.equals("stuck") ? Double.NaN : event.number("value");
        long overMillis = kind.equals("ramp") ? event.millis("over", 1, Scenario.LONGEST_MILLIS) : 0;
        return switch (kind) {
            case "noise" -> stimulus -> stimulus.addNoise(event, value);
            case "stuck" -> stimulus -> stimulus.stick(event, startMillis + at);
            default -> stimulus -> stimulus.ramp(event, startMillis + at, overMillis, value);
        };
    }

    private Consumer<Stimulus> misreading(Section event, int sensor) {
        if (sensor != Section.UNRESOLVED
                && !config.sensors().get(sensor).counting().isATotal()) {
            event.problem("sensor", "only a total that a device sends can be misread: use set for this sensor");
        }
        boolean shifts = event.has("by");
        double amount = event.number(shifts ? "by" : "value");
        return stimulus -> stimulus.misread(event, total -> shifts ? total + amount : amount);
    }

    private Stream<Action> onADevice(Section event, String kind, long at) {
        int device = event.reference(
                "device",
                "device",
                config.devices().stream().map(DeviceSpec::name).toList());
        Action fault =
                new Action(at, kind + " " + event.asText("device"), (stage, world, stimuli) -> stage.unplug(device, 1));
        return lasting(event, fault, (stage, world, stimuli) -> stage.unplug(device, -1));
    }

    private static Action clockJump(Section event, long at) {
        String by = event.text("by");
        long millis = event.attempt(
                "by",
                () -> by.startsWith("-") ? -Durations.parseMillis(by.substring(1)) : Durations.parseMillis(by),
                0L);
        return new Action(
                at,
                "clock jumps by " + by,
                (stage, world, stimuli) -> stage.stepped("clock-jump").jumpClock(millis));
    }

    private Optional<Action> edit(Section event, long at) {
        String name = event.text("config");
        Optional<Config> edited = name.isEmpty()
                ? Optional.empty()
                : event.path("config").map(file -> ConfigReader.read(TomlFile.read(file), World.signalNames()));
        if (edited.isPresent() && !wiring(edited.get()).equals(wiring(config))) {
            event.problem(
                    "config",
                    "an edit cannot change the wiring: keep the devices, the sensors' names and the outputs' pins");
        }
        return edited.map(other -> new Action(
                at,
                "restart with " + name,
                (stage, world, stimuli) -> stage.stepped("edit").edit(other)));
    }

    private static List<?> wiring(Config config) {
        return List.of(
                config.sources().stream()
                        .filter(source -> source.device() != Config.Source.NO_DEVICE)
                        .map(source -> source.device()
                                + config.devices().get(source.device()).describe(source.channel()))
                        .toList(),
                config.sensors().stream().map(SensorSpec::name).toList(),
                config.outputs().stream()
                        .filter(OutputSpec::isAPin)
                        .map(OutputSpec::pin)
                        .toList());
    }

    private Action onAnAlarm(Section event, String kind, long at) {
        boolean shelves = kind.equals("shelve");
        List<String> names = config.alarms().stream().map(AlarmSpec::name).toList();
        String name = event.asText("alarm");
        if (shelves || event.has("alarm")) {
            event.reference("alarm", "alarm", names);
        }
        long millis = shelves ? event.millis("for", 0, Durations.WEEK) : 0;
        return new Action(
                at,
                shelves ? "shelve " + name + " for " + Durations.format(millis) : ("ack " + name).strip(),
                shelves
                        ? (stage, world, stimuli) -> stage.stepped(kind).shelve(name, millis)
                        : (stage, world, stimuli) -> stage.stepped(kind).acknowledge(name));
    }

    private Stream<Action> lasting(Section event, Action action, Action.Effect undo) {
        return event.has("until")
                ? Stream.of(
                        action,
                        new Action(
                                event.millis("until", action.atMillis(), durationMillis),
                                "end of " + action.description(),
                                undo))
                : Stream.of(action);
    }
}
