package limbic.firmware.device;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import limbic.firmware.control.Outlet;
import limbic.firmware.text.Words;
import limbic.firmware.toml.Section;
import limbic.hal.ModbusTable;
import limbic.hal.modbus.ModbusSwitch;

/** The kinds of output that have no pin, and their keys. */
public final class Outlets {
    private static final List<String> SWITCHABLE = List.of("switch", "input_boolean", "light", "fan", "siren");
    private static final int LONGEST_PAYLOAD = 1024;
    private static final int LAST_WORD = 65_535;

    /**
     * Where a device reports its state.
     *
     * @param onChange whether it does so only when that changes, and else after each command or question
     * @param askTopic where it is asked to, or empty
     */
    public record Report(Topic topic, boolean onChange, String askTopic, String askPayload) {}

    public record Mqtt(String topic, String onPayload, String offPayload, Optional<Report> state) implements Outlet {
        public String payload(boolean on) {
            return on ? onPayload : offPayload;
        }

        @Override
        public String describe() {
            return "topic " + topic;
        }
    }

    /** Of the Home Assistant that is the {@code device} of that name. */
    public record Entity(String device, String id) implements Outlet {
        @Override
        public String describe() {
            return "entity " + id;
        }
    }

    public record Modbus(String device, ModbusSwitch place) implements Outlet {
        @Override
        public String describe() {
            return place.table().entry() + " " + place.address() + " of unit " + place.unit() + " on " + device;
        }
    }

    private Outlets() {}

    /** Empty for a pin. */
    public static Optional<Outlet> read(Section output, List<DeviceSpec> devices, Claims claims) {
        if (output.has("topic") && !output.has("device")) {
            return Optional.of(claimed(mqtt(output), output, "topic", claims));
        }
        if (!output.has("device")) {
            return Optional.empty();
        }
        int place = output.reference(
                "device", "device", devices.stream().map(DeviceSpec::name).toList());
        DeviceSpec device = place == Section.UNRESOLVED ? null : devices.get(place);
        if (device instanceof TopicsSpec) {
            return Optional.of(claimed(mqtt(output), output, "topic", claims));
        }
        if (device instanceof ModbusSpec modbus) {
            return Optional.of(claimed(modbus(output, modbus), output, "address", claims));
        }
        if (device instanceof HomeAssistantSpec) {
            return Optional.of(claimed(entity(output, device.name()), output, "entity", claims));
        }
        output.problem("device", "an output has a pin, a topic, or a device that is Modbus or Home Assistant");
        output.keys();
        return Optional.of(new Outlet.Dummy(""));
    }

    /** One topic may switch several relays, by its payloads. */
    private static Outlet claimed(Outlet outlet, Section output, String key, Claims claims) {
        claims.take(
                outlet.describe() + (outlet instanceof Mqtt mqtt ? " with " + Words.quote(mqtt.onPayload()) : ""),
                output,
                key);
        return outlet;
    }

    private static Outlet mqtt(Section output) {
        Mqtt mqtt = new Mqtt(
                Topic.name(output, "topic"), output.text("on", "ON"), output.text("off", "OFF"), report(output));
        if (mqtt.onPayload().equals(mqtt.offPayload())
                || Math.max(mqtt.onPayload().length(), mqtt.offPayload().length()) > LONGEST_PAYLOAD) {
            output.problem("on", "on and off are two different payloads, of up to " + LONGEST_PAYLOAD + " characters");
        }
        if (mqtt.state()
                .filter(state -> state.topic().name().equals(mqtt.topic()))
                .isPresent()) {
            output.problem(
                    "state_topic",
                    "on its own topic a command would confirm itself: give the one on which the device reports");
        }
        return mqtt;
    }

    private static Optional<Report> report(Section output) {
        if (Stream.of("field", "on_change", "ask_topic").anyMatch(output::has)) {
            output.require("state_topic", "the topic on which the device reports");
        }
        if (!output.has("state_topic")) {
            return Optional.empty();
        }
        return Optional.of(new Report(
                new Topic(Topic.name(output, "state_topic"), output.jsonPath("field")),
                output.flag("on_change", false),
                output.has("ask_topic") ? Topic.name(output, "ask_topic") : "",
                output.text("ask_payload", "")));
    }

    private static Outlet entity(Section output, String device) {
        String id = output.text("entity");
        if (!HomeAssistantSpec.isEntity(id) || !SWITCHABLE.contains(id.substring(0, id.indexOf('.')))) {
            output.problem("entity", "entity must be an id such as switch.boiler, of " + Words.list(SWITCHABLE));
        }
        return new Entity(device, id);
    }

    private static Outlet modbus(Section output, ModbusSpec device) {
        ModbusTable table =
                output.constant("registers", List.of(ModbusTable.COIL, ModbusTable.HOLDING), ModbusTable.COIL);
        int most = table.holdsBits() ? 1 : LAST_WORD;
        int unit = output.whole("unit_id", 0, 255, device.usualUnit());
        ModbusSwitch place = new ModbusSwitch(
                unit,
                table,
                output.whole("address", 0, LAST_WORD),
                output.whole("on", 0, most, 1),
                output.whole("off", 0, most, 0),
                output.flag("confirm", true));
        if (place.onValue() == place.offValue()) {
            output.problem("on", "on and off must be different values");
        }
        if (unit == 0 && device.serial() != null) {
            output.problem(
                    "unit_id",
                    "on a serial line, a write to unit 0 would switch every unit: give the relay's own unit_id");
        }
        return new Modbus(device.name(), place);
    }
}
