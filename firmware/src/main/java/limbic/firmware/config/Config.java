package limbic.firmware.config;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import limbic.firmware.alarm.AlarmSpec;
import limbic.firmware.control.BillingSpec;
import limbic.firmware.control.ButtonSpec;
import limbic.firmware.control.ControllerSpec;
import limbic.firmware.control.LoadSpec;
import limbic.firmware.control.OutputSpec;
import limbic.firmware.control.PlannerSpec;
import limbic.firmware.device.DeviceSpec;
import limbic.firmware.energy.EnergyTariff;
import limbic.firmware.forecast.ForecastSpec;
import limbic.firmware.forecast.KnownAhead;
import limbic.firmware.forecast.SuppliedAhead;
import limbic.firmware.signal.Derivation;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.toml.TomlFile;

/**
 * A valid configuration. {@code sources} has an entry for each sensor, and {@code settings} is
 * {@link TomlFile#settings}.
 */
public record Config(
        BoardSpec board,
        StateSpec state,
        Optional<MqttSpec> mqtt,
        Optional<WebSpec> web,
        List<DeviceSpec> devices,
        List<SensorSpec> sensors,
        List<Source> sources,
        List<ForecastSpec> forecasts,
        List<AlarmSpec> alarms,
        List<ControllerSpec> controllers,
        List<OutputSpec> outputs,
        List<ButtonSpec> buttons,
        Messaging messaging,
        List<FeedSpec> feeds,
        Map<String, String> settings) {

    /** The places of the output that an alarm drives, and of those that a controller of its name switches. */
    public List<Integer> outputsOf(AlarmSpec alarm) {
        Stream<Integer> planned = controllers.stream()
                .filter(each -> each.name().equals(alarm.name()))
                .flatMap(each -> each.outputs().stream());
        return Stream.concat(alarm.output().stream().boxed(), planned)
                .distinct()
                .toList();
    }

    /** Those of them that cut a load. */
    public List<Integer> loadsOf(AlarmSpec alarm) {
        return outputsOf(alarm).stream()
                .filter(place -> outputs.get(place).load() > 0)
                .toList();
    }

    /** The places of an alarm's sensors: the one that it has {@code blamed}, those that it watches, and its while. */
    public List<Integer> sensorsOf(String alarm, String blamed) {
        Stream<Integer> own = alarms.stream()
                .filter(each -> each.name().equals(alarm))
                .flatMap(each -> Stream.concat(
                        each.trigger().watched().stream(),
                        each.arming().whileOn().stream().boxed()));
        int first = sensors.stream().map(SensorSpec::name).toList().indexOf(blamed);
        return Stream.concat(Stream.of(first), own)
                .filter(place -> place >= 0)
                .distinct()
                .toList();
    }

    /** Where the readings of the sensor at a place come from, in words. */
    public String wiringOf(int sensor) {
        Derivation derivation = sensors.get(sensor).derivation();
        Source source = sources.get(sensor);
        return derivation != null
                ? derivation.describe(sensors)
                : devices.get(source.device()).describe(source.channel());
    }

    static <S> Optional<S> first(List<ControllerSpec> controllers, Class<S> kind) {
        return controllers.stream().filter(kind::isInstance).map(kind::cast).findFirst();
    }

    public Optional<EnergyTariff> tariff() {
        return first(controllers, BillingSpec.class).map(BillingSpec::tariff);
    }

    /** The most important first. */
    public List<LoadSpec> loads() {
        return first(controllers, PlannerSpec.class).map(PlannerSpec::loads).orElse(List.of());
    }

    /** The names of the signals known ahead that a service supplies to a forecast or to the tariff. */
    public List<String> suppliedAhead() {
        return Stream.concat(
                        forecasts.stream()
                                .flatMap(forecast ->
                                        Stream.concat(forecast.known().stream(), forecast.prior().stream())),
                        tariff().stream().flatMap(prices -> prices.signals().stream()))
                .filter(SuppliedAhead.class::isInstance)
                .map(KnownAhead::name)
                .distinct()
                .toList();
    }

    /** With other devices, which give a count of pulses without their times. */
    public Config withDevices(List<DeviceSpec> others, List<Source> wiring) {
        List<SensorSpec> untimed = sensors.stream()
                .map(sensor -> sensor.with(sensor.counting().untimed()))
                .toList();
        return new Config(
                board,
                state,
                mqtt,
                web,
                others,
                untimed,
                wiring,
                forecasts,
                alarms,
                controllers,
                outputs,
                buttons,
                messaging,
                feeds,
                settings);
    }

    /** Under test: its files go to a scratch folder, and it publishes, fetches and switches nothing but pins. */
    public Config isolatedIn(Path scratch, boolean simulated) {
        BoardSpec apart = new BoardSpec(
                simulated || board.simulated(),
                board.periodMillis(),
                board.zone(),
                board.clock(),
                board.gpioChip(),
                board.heartbeatPin(),
                Optional.of(scratch.resolve("control")));
        return new Config(
                apart,
                new StateSpec(scratch, 0, 0),
                Optional.empty(),
                Optional.empty(),
                devices,
                sensors,
                sources,
                forecasts,
                alarms,
                controllers,
                outputs.stream().map(OutputSpec::disconnected).toList(),
                buttons,
                Messaging.NONE,
                List.of(),
                settings);
    }

    /**
     * Where a sensor's readings come from.
     *
     * @param simulate the signal or the number that it sees on a simulated board; may be empty on a real one
     * @param longestHoldMillis how long a reading counts that its sender repeats only when it changes
     */
    public record Source(int device, int channel, String simulate, long longestHoldMillis) {
        public Source(int device, int channel, String simulate) {
            this(device, channel, simulate, Long.MAX_VALUE);
        }
        /** The device of a sensor that is made of others. */
        public static final int NO_DEVICE = -1;
    }
}
