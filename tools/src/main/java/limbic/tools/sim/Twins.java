package limbic.tools.sim;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import limbic.firmware.config.AdsSpec;
import limbic.firmware.config.DeviceSpec;
import limbic.firmware.config.FilesSpec;
import limbic.firmware.config.FramesSpec;
import limbic.firmware.config.GpioSpec;
import limbic.firmware.config.LinesSpec;
import limbic.firmware.config.McpSpec;
import limbic.firmware.config.ModbusSpec;
import limbic.firmware.config.P1Spec;
import limbic.firmware.config.TopicsSpec;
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
import limbic.hal.sim.SimulatedKernelFile;
import limbic.hal.sim.SimulatedLineSender;
import limbic.hal.sim.SimulatedMcp3x08;
import limbic.hal.sim.SimulatedModbus;
import limbic.hal.sim.SimulatedP1Meter;
import limbic.hal.sim.SimulatedPulseMeter;
import limbic.hal.sim.SimulatedSerialLine;

/** Attaches the simulated twin of one device to a board. */
final class Twins {
    interface Plug {
        void connect(boolean connected);
    }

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
        if (spec instanceof AdsSpec ads) {
            SimulatedAds1x15 chip = new SimulatedAds1x15(clock, ads.sixteenBits(), voltages(ads.inputs()));
            board.attach(ads.bus(), ads.address(), chip);
            return chip::answering;
        }
        if (spec instanceof McpSpec mcp) {
            SimulatedMcp3x08 chip = new SimulatedMcp3x08(mcp.bits(), mcp.referenceVolts(), voltages(mcp.inputs()));
            board.attach(mcp.bus(), mcp.chipSelect(), chip);
            return chip::answering;
        }
        if (spec instanceof ModbusSpec modbus) {
            SimulatedModbus units = new SimulatedModbus(modbus.registers(), byChannel);
            board.attach(modbus.place(), units);
            return units::answering;
        }
        if (spec instanceof P1Spec meter) {
            return serial(meter.serial(), new SimulatedP1Meter(clock, periodNanos, meter.codes(), byChannel));
        }
        if (spec instanceof FramesSpec frames) {
            return serial(frames.serial(), new SimulatedFrameSender(clock, periodNanos, frames.fields(), byChannel));
        }
        if (spec instanceof LinesSpec lines) {
            return lines(lines);
        }
        if (spec instanceof TopicsSpec topics) {
            return files(topics.simulated());
        }
        return spec instanceof FilesSpec files ? files(files) : pins((GpioSpec) spec);
    }

    /** An input that no channel measures is at 0 V. A clamp's signal is a sine, on a bias unless it is differential. */
    private IntToDoubleFunction voltages(List<AnalogInput> all) {
        AnalogInput[] inputs = all.toArray(AnalogInput[]::new);
        int[] channelOfInput = IntStream.range(0, 8)
                .map(all.stream().map(AnalogInput::plus).toList()::indexOf)
                .toArray();
        return input -> {
            int channel = channelOfInput[input];
            if (channel < 0 || !inputs[channel].rms()) {
                return channel < 0 ? 0 : channels[channel].getAsDouble();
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
