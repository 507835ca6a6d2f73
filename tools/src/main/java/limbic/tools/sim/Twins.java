package limbic.tools.sim;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import limbic.firmware.device.AdsSpec;
import limbic.firmware.device.DeviceSpec;
import limbic.firmware.device.FilesSpec;
import limbic.firmware.device.FramesSpec;
import limbic.firmware.device.GpioSpec;
import limbic.firmware.device.HomeAssistantSpec;
import limbic.firmware.device.LinesSpec;
import limbic.firmware.device.McpSpec;
import limbic.firmware.device.MeterSpec;
import limbic.firmware.device.ModbusSpec;
import limbic.firmware.device.SerialProtocol;
import limbic.firmware.device.TopicsSpec;
import limbic.firmware.text.Durations;
import limbic.hal.InputPin;
import limbic.hal.MonotonicClock;
import limbic.hal.SerialSettings;
import limbic.hal.chip.AnalogInput;
import limbic.hal.chip.DigitalInputs;
import limbic.hal.protocol.LineDecoder;
import limbic.hal.sim.SimulatedAds1x15;
import limbic.hal.sim.SimulatedBoard;
import limbic.hal.sim.SimulatedFrameSender;
import limbic.hal.sim.SimulatedHanMeter;
import limbic.hal.sim.SimulatedKernelFile;
import limbic.hal.sim.SimulatedLineSender;
import limbic.hal.sim.SimulatedLinky;
import limbic.hal.sim.SimulatedMcp3x08;
import limbic.hal.sim.SimulatedModbus;
import limbic.hal.sim.SimulatedP1Meter;
import limbic.hal.sim.SimulatedPulseMeter;
import limbic.hal.sim.SimulatedSerialLine;
import limbic.hal.sim.SimulatedSmlMeter;

/** The simulated twin of each kind of device. An instance attaches one device's to a board. */
final class Twins {
    /** Pulls a device's plug, or puts it back. */
    interface Plug {
        void connect(boolean connected);
    }

    private record Kind<S extends DeviceSpec>(Class<S> type, BiFunction<Twins, S, Plug> twin) {
        Plug attach(Twins twins, DeviceSpec spec) {
            return twin.apply(twins, type.cast(spec));
        }
    }

    private static final List<Kind<?>> KINDS = List.of(
            new Kind<>(AdsSpec.class, Twins::ads),
            new Kind<>(McpSpec.class, Twins::mcp),
            new Kind<>(ModbusSpec.class, Twins::modbus),
            new Kind<>(MeterSpec.class, Twins::meter),
            new Kind<>(FramesSpec.class, Twins::frames),
            new Kind<>(LinesSpec.class, Twins::lines),
            new Kind<>(FilesSpec.class, Twins::files),
            new Kind<>(TopicsSpec.class, (twins, topics) -> twins.files(topics.simulated())),
            new Kind<>(HomeAssistantSpec.class, (twins, entities) -> twins.files(entities.simulated())),
            new Kind<>(GpioSpec.class, Twins::pins));

    private static final double FLOATING_VOLTS = 0.02;
    private static final double MAINS_HERTZ = 50;
    private static final double CLAMP_BIAS_VOLTS = 1.65;

    private final SimulatedBoard board;
    private final MonotonicClock clock;
    private final long periodNanos;
    private final DoubleSupplier[] channels;
    private final IntToDoubleFunction byChannel;

    /** {@code channels} gives the raw reading that each of the device's channels should have. */
    Twins(SimulatedBoard board, long periodMillis, List<DoubleSupplier> channels) {
        this.board = board;
        this.channels = channels.toArray(DoubleSupplier[]::new);
        clock = board.monotonicClock();
        periodNanos = periodMillis * Durations.NANOS_PER_MILLI;
        byChannel = channel -> this.channels[channel].getAsDouble();
    }

    Plug attach(DeviceSpec spec) {
        return KINDS.stream()
                .filter(kind -> kind.type().isInstance(spec))
                .findFirst()
                .orElseThrow(() ->
                        new IllegalStateException(spec.getClass().getSimpleName() + " has no twin: add one to Twins"))
                .attach(this, spec);
    }

    private Plug ads(AdsSpec spec) {
        SimulatedAds1x15 chip = new SimulatedAds1x15(clock, spec.sixteenBits(), voltages(spec.inputs()));
        board.attach(spec.bus(), spec.address(), chip);
        return chip::answering;
    }

    private Plug mcp(McpSpec spec) {
        SimulatedMcp3x08 chip = new SimulatedMcp3x08(spec.bits(), spec.referenceVolts(), voltages(spec.inputs()));
        board.attach(spec.bus(), spec.chipSelect(), chip);
        return chip::answering;
    }

    private Plug modbus(ModbusSpec spec) {
        SimulatedModbus units = new SimulatedModbus(spec.channels(), byChannel);
        board.attach(spec.place(), units);
        return units::answering;
    }

    private Plug meter(MeterSpec spec) {
        boolean standard = spec.serial().baud() > SerialProtocol.LINKY.usualBaud;
        MeterValues sent = new MeterValues(
                spec,
                byChannel,
                code -> spec.protocol() != SerialProtocol.LINKY || SimulatedLinky.sends(standard, code));
        return serial(
                spec.serial(),
                switch (spec.protocol()) {
                    case SML -> new SimulatedSmlMeter(clock, sent.codes, sent);
                    case HAN -> new SimulatedHanMeter(clock, sent.codes, sent);
                    case LINKY -> new SimulatedLinky(clock, standard, sent.codes, sent);
                    default -> new SimulatedP1Meter(clock, periodNanos, sent.codes, sent);
                });
    }

    private Plug frames(FramesSpec spec) {
        return serial(spec.serial(), new SimulatedFrameSender(clock, periodNanos, spec.fields(), byChannel));
    }

    /**
     * An input that no channel measures floats, but the lower one of a pair is grounded. A clamp's signal is a sine, on
     * a bias unless it is differential.
     */
    private IntToDoubleFunction voltages(List<AnalogInput> all) {
        AnalogInput[] inputs = all.toArray(AnalogInput[]::new);
        int[] channelOfInput = IntStream.range(0, 8)
                .map(all.stream().map(AnalogInput::plus).toList()::indexOf)
                .toArray();
        boolean paired = all.stream().anyMatch(input -> input.minus() != AnalogInput.GROUND);
        return input -> {
            int channel = channelOfInput[input];
            if (channel < 0 || !inputs[channel].rms()) {
                return channel < 0 ? (paired ? 0 : FLOATING_VOLTS) : channels[channel].getAsDouble();
            }
            double bias = inputs[channel].minus() == AnalogInput.GROUND ? CLAMP_BIAS_VOLTS : 0;
            return bias
                    + Math.sqrt(2)
                            * channels[channel].getAsDouble()
                            * Math.sin(2 * Math.PI * MAINS_HERTZ * clock.nanos() / 1e9);
        };
    }

    private Plug lines(LinesSpec spec) {
        List<String> names = spec.fields().stream().distinct().toList();
        boolean bare = names.stream().allMatch(name -> name.matches("\\d{1,3}"));
        List<String> sent = bare
                ? LineDecoder.positions(
                        names.stream().mapToInt(Integer::parseInt).max().orElse(0))
                : names;
        int[] channelOfField = sent.stream().mapToInt(spec.fields()::indexOf).toArray();
        return serial(
                spec.serial(),
                new SimulatedLineSender(
                        clock,
                        periodNanos,
                        bare ? Collections.nCopies(sent.size(), "") : sent,
                        field -> channelOfField[field] < 0 ? 0 : channels[channelOfField[field]].getAsDouble()));
    }

    private Plug serial(SerialSettings settings, SimulatedSerialLine.Peer peer) {
        SimulatedSerialLine line = new SimulatedSerialLine(peer);
        board.attach(settings.path(), line);
        return line::plugged;
    }

    private Plug files(FilesSpec spec) {
        List<SimulatedKernelFile> files = new ArrayList<>();
        for (String path : spec.paths()) {
            SimulatedKernelFile file = new SimulatedKernelFile(path.endsWith("w1_slave"), channels[files.size()]);
            board.attach(path, file);
            files.add(file);
        }
        return connected -> files.forEach(file -> file.present(connected));
    }

    /** A pin that is cut off rests at the level that it is pulled to. */
    private Plug pins(GpioSpec spec) {
        boolean[] wired = {true};
        List<SimulatedPulseMeter> meters = new ArrayList<>();
        for (int c = 0; c < channels.length; c++) {
            DigitalInputs.Line line = spec.lines().get(c);
            DoubleSupplier raw = channels[c];
            boolean rest = line.pull() == InputPin.Pull.UP;
            if (line.countsPulses()) {
                SimulatedPulseMeter meter = new SimulatedPulseMeter(clock, raw, rest);
                board.attach(line.pin(), meter);
                meters.add(meter);
            } else {
                board.pin(line.pin()).follow(() -> wired[0] ? raw.getAsDouble() >= 0.5 : rest);
            }
        }
        return connected -> {
            wired[0] = connected;
            meters.forEach(meter -> meter.wired(connected));
        };
    }
}
