package limbic.firmware.loop;

import java.util.ArrayList;
import java.util.List;
import limbic.firmware.alarm.Button;
import limbic.firmware.alarm.ButtonSpec;
import limbic.firmware.alarm.Output;
import limbic.firmware.alarm.OutputSpec;
import limbic.firmware.alarm.Relay;
import limbic.firmware.config.Config;
import limbic.firmware.signal.Moment;
import limbic.firmware.text.Words;
import limbic.hal.Board;
import limbic.hal.HardwareException;
import limbic.hal.MonotonicClock;
import limbic.hal.OutputPin;
import limbic.hal.Port;

/** The output pins and the acknowledge buttons. */
final class Panel implements Port {
    private final Output[] outputs;
    private final Button[] buttons;
    private final Heartbeat[] heartbeats;
    private final Pipeline pipeline;
    private final List<Port> ports;
    private final MonotonicClock clock;
    private final ButtonPin[] buttonPins;
    private final Relay[] relays;

    private Panel(List<ButtonPin> buttonPins, List<Port> ports, Pipeline pipeline, MonotonicClock clock) {
        this.buttonPins = buttonPins.toArray(ButtonPin[]::new);
        relays = pipeline.relays().toArray(Relay[]::new);
        this.clock = clock;
        this.ports = ports;
        this.pipeline = pipeline;
        outputs = ports.stream().filter(Output.class::isInstance).toArray(Output[]::new);
        buttons = ports.stream().filter(Button.class::isInstance).toArray(Button[]::new);
        heartbeats = ports.stream().filter(Heartbeat.class::isInstance).toArray(Heartbeat[]::new);
    }

    /** Claims every pin, the outputs last and at their safe levels. */
    static Panel open(Config config, Board board, Pipeline pipeline) throws HardwareException {
        List<Port> ports = new ArrayList<>();
        List<ButtonPin> buttonPins = new ArrayList<>();
        String opening = "";
        try {
            for (ButtonSpec spec : config.buttons()) {
                ButtonPin pin = new ButtonPin(spec, board);
                buttonPins.add(pin);
                ports.add(new Button(spec, pin, pipeline.alarms()));
            }
            if (config.board().heartbeatPin().isPresent()) {
                opening = "the heartbeat";
                ports.add(new Heartbeat(
                        board.openOutput(config.board().heartbeatPin().getAsInt(), false)));
            }
            for (OutputSpec spec : config.outputs()) {
                opening = "output " + Words.quote(spec.name());
                int place = config.outputs().indexOf(spec);
                OutputPin pin = board.openOutput(spec.pin(), spec.safeLevel());
                ports.add(new Output(place, pipeline.relays().get(place), pin, pipeline.alarms()));
            }
        } catch (HardwareException e) {
            Ports.closeAll(ports);
            throw new HardwareException(opening + ": " + e.getMessage(), e);
        }
        return new Panel(buttonPins, ports, pipeline, board.monotonicClock());
    }

    /**
     * Brings the pins into line with the alarms, and returns when they next need a turn. Outputs wait until the alarms
     * have been {@code judged}, since one that was restored may be over.
     */
    long update(long nowNanos, Moment cycle, boolean judged) {
        long wakeNanos = buttons.length == 0 ? Long.MAX_VALUE : nowNanos + Button.POLL_NANOS;
        for (Heartbeat heartbeat : heartbeats) {
            wakeNanos = Math.min(wakeNanos, heartbeat.update(nowNanos));
        }
        for (int b = 0; b < buttons.length; b++) {
            if (buttons[b].poll(nowNanos)) {
                pipeline.reportAlarms(cycle);
            }
            buttonPins[b].reportTrouble(pipeline.events(), cycle);
        }
        for (int o = 0; judged && o < outputs.length; o++) {
            boolean wasOn = outputs[o].on();
            wakeNanos = Math.min(wakeNanos, outputs[o].update(nowNanos));
            if (outputs[o].on() != wasOn) {
                pipeline.events().post(Event.Kind.OUTPUT, cycle, o, wasOn ? 0 : 1);
                if (relays[o].spec().hasLeastTimes()) {
                    pipeline.urgent().output(o, cycle);
                }
            }
        }
        return wakeNanos;
    }

    Output output(int place) {
        return outputs[place];
    }

    @Override
    public void close() {
        Ports.closeAll(ports);
        for (Output output : outputs) {
            output.closedAt(clock.nanos());
        }
    }
}
