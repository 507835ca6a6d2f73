package limbic.firmware.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.alarm.Output;
import limbic.firmware.alarm.OutputSpec;
import limbic.firmware.config.Config;
import limbic.firmware.signal.Moment;
import limbic.firmware.text.Words;
import limbic.hal.Board;
import limbic.hal.HardwareException;
import limbic.hal.Port;

/** The output pins. */
final class Panel implements Port {
    private final Output[] outputs;
    private final EventRing events;

    private Panel(List<Output> outputs, EventRing events) {
        this.outputs = outputs.toArray(Output[]::new);
        this.events = events;
    }

    /** Claims every pin at its safe level. */
    static Panel open(Config config, Board board, Pipeline pipeline) throws HardwareException {
        List<Output> outputs = new ArrayList<>();
        for (OutputSpec spec : config.outputs()) {
            OptionalInt place = OptionalInt.of(outputs.size());
            List<Alarm> drivers = pipeline.alarms().stream()
                    .filter(alarm -> alarm.spec().output().equals(place))
                    .toList();
            try {
                outputs.add(new Output(spec, board.openOutput(spec.pin(), spec.safeLevel()), drivers));
            } catch (HardwareException e) {
                Ports.closeAll(outputs);
                throw new HardwareException("output " + Words.quote(spec.name()) + ": " + e.getMessage(), e);
            }
        }
        return new Panel(outputs, pipeline.events());
    }

    /** Brings the pins into line with the alarms, and returns when they next need a turn. */
    long update(long nowNanos, Moment cycle) {
        long wakeNanos = Long.MAX_VALUE;
        for (int o = 0; o < outputs.length; o++) {
            boolean wasOn = outputs[o].on();
            wakeNanos = Math.min(wakeNanos, outputs[o].update(nowNanos));
            if (outputs[o].on() != wasOn) {
                events.post(Event.Kind.OUTPUT, cycle, o, wasOn ? 0 : 1);
            }
        }
        return wakeNanos;
    }

    boolean isOn(int output) {
        return outputs[output].on();
    }

    @Override
    public void close() {
        Ports.closeAll(List.of(outputs));
    }
}
